package pagetrace.internal.agent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipFile;
import pagetrace.internal.trace.Ending;
import pagetrace.internal.trace.header.Detail;
import pagetrace.targets.Natives;

/** What the tests of closed pages share. */
final class Sampled {
    static final String LIBRARY =
            Jvm.CHECKOUT.resolve("agent/target/libtargets.so").toString();

    private Sampled() {}

    /** False if the build had no C compiler, which fails the test if one is demanded. */
    static boolean built() throws IOException {
        try (ZipFile jar = new ZipFile(Jvm.AGENT.toFile())) {
            boolean built = jar.stream().anyMatch(entry -> entry.getName().endsWith("libpagetrace.so"));
            assertThat(built || !Boolean.getBoolean("pagetrace.requireNative"))
                    .as("the native library")
                    .isTrue();
            return built;
        }
    }

    static void assumeBuilt() throws IOException {
        assumeTrue(built(), "the agent was built without a C compiler");
    }

    /** Runs a program once more, sampled, where that is possible. */
    static void assertSameAs(Jvm.Exit untraced, Path temp, HostsIT.Launch launch) throws Exception {
        if (built()) {
            Jvm sampled = launch.with(new Jvm(temp).agent("quiet=true", "sample=auto"));
            assertThat(sampled.run()).isEqualTo(untraced);
            assertThat(sampled.trace().ending.reason()).isEqualTo(Ending.EXIT);
            assertThat(sampled.trace().references).isPositive();
        }
    }

    /** Runs a program untraced, where it must print the expected text, and then with the options. */
    static Recorded assertSame(Path temp, String options, String expected, HostsIT.Launch launch) throws Exception {
        Jvm.Exit untraced = launch.with(new Jvm(temp)).baseline();
        Jvm traced = launch.with(new Jvm(temp).agent("quiet", options));

        assertThat(untraced.out()).as(untraced.err()).contains(expected);
        assertThat(traced.run()).isEqualTo(untraced);
        return traced.trace();
    }

    static Jvm natives(Jvm jvm, String... what) throws Exception {
        return jvm.with("--enable-native-access=ALL-UNNAMED")
                .main(Natives.class, LIBRARY)
                .with(what);
    }

    /** What to put before a command so that it runs on one of the systems of {@code other_systems.c}. */
    static String[] onSystem(String name) {
        return new String[] {"env", "LD_PRELOAD=" + LIBRARY, "OTHER_SYSTEM=" + name};
    }

    /** The records on the pages that stayed in the sample. */
    static List<Recorded.Rec> records(Recorded trace) throws IOException {
        return trace.where(site -> true).stream()
                .filter(rec -> !trace.catalog.droppedPages().contains(rec.page()))
                .toList();
    }

    static long pages(List<Recorded.Rec> records) {
        return records.stream().mapToLong(Recorded.Rec::page).distinct().count();
    }

    /** From the copy of its {@code /proc/self/maps} that a target left: the mappings within the heap's range. */
    static List<String> heapMappings(Jvm jvm) throws IOException {
        String[] range = jvm.trace().header.details().get(Detail.HEAP_RANGE).split("-", -1);
        return Files.readAllLines(jvm.folder.resolve("maps")).stream()
                .filter(line -> {
                    long start = Long.parseUnsignedLong(line.substring(0, line.indexOf('-')), 16);
                    return start >= Long.decode(range[0]) && start < Long.decode(range[1]);
                })
                .toList();
    }
}
