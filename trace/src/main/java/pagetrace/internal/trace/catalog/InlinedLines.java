package pagetrace.internal.trace.catalog;

import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Kotlin numbers the lines of an inlined function from the end of the calling file on. This turns such a number into the
 * line of the call, by the {@link Remark#INLINED_LINES remarks} read so far.
 */
final class InlinedLines {
    /** JSR 45's {@code call#file[,count]:first[,count]}, for the class's own file. Compilers differ in which count they give. */
    private static final Pattern RANGE = Pattern.compile("(\\d{1,5})#1(?:,(\\d{1,5}))?:(\\d{1,5})(?:,(\\d{1,5}))?");

    private record Range(long end, int call) {}

    /** By class, and then by the range's first line. */
    private final Map<String, NavigableMap<Integer, Range>> ranges = new HashMap<>();

    /** Lines that are no range are passed over. */
    void define(String className, String lineSection) {
        NavigableMap<Integer, Range> ofClass = new TreeMap<>();
        for (String line : lineSection.lines().toList()) {
            Matcher range = RANGE.matcher(line);
            if (range.matches()) {
                int first = Integer.parseInt(range.group(3));
                ofClass.put(
                        first, new Range(first + count(range, 2) * count(range, 4), Integer.parseInt(range.group(1))));
            }
        }
        ranges.put(className, ofClass);
    }

    Site atCall(Site site) {
        int line = line(site.className(), site.line());
        return new Site(
                site.kind(), site.className(), site.method(), site.descriptor(), site.sourceFile(), line, site.field());
    }

    Frame.Call atCall(Frame.Call call) {
        return new Frame.Call(call.className(), call.method(), call.sourceFile(), line(call.className(), call.line()));
    }

    private int line(String className, int line) {
        NavigableMap<Integer, Range> ofClass = ranges.get(className);
        Map.Entry<Integer, Range> range = ofClass == null ? null : ofClass.floorEntry(line);
        return range != null && line < range.getValue().end() ? range.getValue().call() : line;
    }

    private static long count(Matcher range, int group) {
        return range.group(group) == null ? 1 : Long.parseLong(range.group(group));
    }
}
