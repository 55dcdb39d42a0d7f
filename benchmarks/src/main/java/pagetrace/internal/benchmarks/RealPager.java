package pagetrace.internal.benchmarks;

import java.lang.constant.ClassDesc;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Runs a JVM under the FIFO pager of {@code src/main/c/pager.c}. */
final class RealPager {
    static final Path LIBRARY = Path.of("benchmarks/target/libpager.so");

    /** @param pages the footprint */
    record Faults(long all, int pages, FaultParts parts) {}

    private RealPager() {}

    /** The pager needs a heap that stays committed. Its long pauses must not make the collector resize the generations. */
    static List<String> heapFlags(String collector, int mebibytes) {
        return List.of(
                "-XX:+Use" + collector + "GC",
                "-Xms" + mebibytes + "m",
                "-Xmx" + mebibytes + "m",
                "-Xmn" + mebibytes / 4 + "m",
                "-XX:-UseAdaptiveSizePolicy");
    }

    static String flag(Path library, int frames) {
        if (!Files.exists(library)) {
            throw new IllegalStateException(library + " is missing; build on Linux with a C compiler");
        }
        return "-agentpath:" + library.toAbsolutePath() + "=" + frames;
    }

    static Faults parse(String output) {
        Matcher totals = Pattern.compile("(?m)^pager (\\d+) (\\d+)$").matcher(output);
        if (!totals.find()) {
            throw new IllegalStateException("the pager printed no counts: " + output);
        }
        Map<FaultParts.Part, Long> parts = new EnumMap<>(FaultParts.Part.class);
        Map<String, Long> classes = new HashMap<>();
        Matcher line = Pattern.compile("(?m)^(part|class) (\\d+) (.+)$").matcher(output.substring(totals.end()));
        while (line.find()) {
            long faults = Long.parseLong(line.group(2));
            if (line.group(1).equals("part")) {
                parts.put(FaultParts.Part.valueOf(line.group(3).toUpperCase(Locale.ROOT)), faults);
            } else {
                classes.merge(javaName(FaultParts.withoutAddress(line.group(3))), faults, Long::sum);
            }
        }
        return new Faults(
                Long.parseLong(totals.group(1)), Integer.parseInt(totals.group(2)), new FaultParts(parts, classes));
    }

    /** Turns {@code [Ljava/lang/String;} into {@code java.lang.String[]}. */
    private static String javaName(String name) {
        if (!name.startsWith("[")) {
            return name.replace('/', '.');
        }
        String element = name.replaceFirst("^\\[+", "");
        String brackets = "[]".repeat(name.length() - element.length());
        return (element.length() == 1
                        ? ClassDesc.ofDescriptor(element).displayName()
                        : javaName(element.substring(1, element.length() - 1)))
                + brackets;
    }
}
