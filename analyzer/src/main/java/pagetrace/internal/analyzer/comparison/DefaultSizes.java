package pagetrace.internal.analyzer.comparison;

import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import pagetrace.internal.analyzer.input.TraceInfo;

/** The sizes to compare when the user names none. */
public final class DefaultSizes {
    /** As many as fit in a table of 100 columns. */
    private static final int SIZES = 7;

    private static final int WIDEST_RATIO = 256;

    /** From this many frames on, results under the default window are exact. Traces without a window start here too, so that both kinds get the same sizes. */
    private static final int LEAST_WITH_ACCESSES = 1_024;

    private DefaultSizes() {}

    /**
     * Sizes below the footprint in geometric steps, from 1/256 of it or the least accurate size up to three quarters.
     * Each is rounded to two or three times a power of two, so that it reads well in bytes.
     */
    public static List<Integer> over(int pages, int window, boolean countsAccesses) {
        if (pages <= SIZES) {
            return IntStream.rangeClosed(1, pages).boxed().toList();
        }
        long exact = Math.max(LEAST_WITH_ACCESSES, (long) WindowEffect.WINDOWS_FOR_HITS * window);
        int floor = countsAccesses && pages >= 4 * exact ? (int) exact : leastAccurate(pages, window);
        return List.copyOf(steps(floor, Math.max(floor, (double) pages / WIDEST_RATIO), 0.75 * pages, SIZES));
    }

    /** About {@code count} sizes, from the least accurate one to the footprint itself. */
    public static List<Integer> upToFootprint(int pages, int window, int count) {
        if (pages <= count) {
            return IntStream.rangeClosed(1, pages).boxed().toList();
        }
        int floor = leastAccurate(pages, window);
        return Stream.concat(
                        steps(floor, floor, pages, count).stream().filter(frames -> frames < pages), Stream.of(pages))
                .toList();
    }

    /** The fewest frames for which the agent's window leaves results accurate, or 1 if the footprint is smaller. */
    public static int leastAccurate(int pages, int window) {
        int accurate = TraceInfo.WINDOWS_FOR_ACCURACY * window;
        return accurate <= pages ? Math.max(1, accurate) : 1;
    }

    private static Set<Integer> steps(int floor, double lowest, double highest, int count) {
        Set<Integer> sizes = new TreeSet<>();
        for (int i = 0; i < count; i++) {
            sizes.add(Math.max(floor, rounded(lowest * Math.pow(highest / lowest, (double) i / (count - 1)))));
        }
        return sizes;
    }

    private static int rounded(double frames) {
        int step = Math.max(1, Integer.highestOneBit((int) frames) / 2);
        return (int) Math.round(frames / step) * step;
    }
}
