package pagetrace.internal.analyzer.replay.timeline;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import pagetrace.internal.analyzer.store.References;
import pagetrace.internal.trace.catalog.PageRanges;

/** The pages in the order of their addresses, one process after another. A page's <i>rank</i> is its place there. */
public final class Adjacency {
    public static final int NONE = -1;

    private final int[] ascending;
    private final int[] ranks;
    private final References references;
    private final int[] firstPages;

    /** By rank: how many page numbers further the next rank is, or {@code Integer.MAX_VALUE} if that is far or foreign. */
    private final int[] gaps;

    Adjacency(References references, int[] firstPages) {
        this.references = references;
        this.firstPages = firstPages;
        ascending = IntStream.range(0, references.pages()).toArray();
        ranks = new int[ascending.length];
        gaps = new int[ascending.length];
        Arrays.fill(gaps, Integer.MAX_VALUE);
        for (int process = 0; process + 1 < firstPages.length; process++) {
            int end = firstPages[process + 1];
            IntArrays.quickSort(
                    ascending,
                    firstPages[process],
                    end,
                    (a, b) -> Long.compareUnsigned(references.number(a), references.number(b)));
            for (int rank = firstPages[process]; rank + 1 < end; rank++) {
                long gap = references.number(ascending[rank + 1]) - references.number(ascending[rank]);
                gaps[rank] = gap > 0 && gap < Integer.MAX_VALUE ? (int) gap : Integer.MAX_VALUE;
            }
        }
        for (int rank = 0; rank < ascending.length; rank++) {
            ranks[ascending[rank]] = rank;
        }
    }

    public int rank(int page) {
        return ranks[page];
    }

    public int page(int rank) {
        return ascending[rank];
    }

    /** The page whose number is one higher, for a direction of 1, or one lower, for -1; or {@link #NONE}. */
    public int neighbour(int page, int direction) {
        int lower = ranks[page] + Math.min(0, direction);
        return lower >= 0 && gaps[lower] == 1 ? ascending[ranks[page] + direction] : NONE;
    }

    /** Visits the pages of a process that have their numbers in the ranges, in ascending order. */
    public void forEachIn(int process, PageRanges numbers, IntConsumer action) {
        int end = firstPages[process + 1];
        int rank = firstPages[process];
        for (int range = 0; range < numbers.size(); range++) {
            for (rank = firstFrom(numbers.first(range), rank, end);
                    rank < end && isBelow(rank, numbers.end(range));
                    rank++) {
                action.accept(ascending[rank]);
            }
        }
    }

    private int firstFrom(long number, int from, int to) {
        int low = from;
        for (int high = to; low < high; ) {
            int middle = (low + high) >>> 1;
            if (isBelow(middle, number)) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    private boolean isBelow(int rank, long number) {
        return Long.compareUnsigned(references.number(ascending[rank]), number) < 0;
    }

    public int gapAbove(int page) {
        return gaps[ranks[page]];
    }
}
