package pagetrace.internal.analyzer.structure;

import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * Pages in order of last use. A use only stamps its page: one store, where a linked list has to follow and mend four
 * links. The pages are sorted by their stamps when the oldest is wanted, and that order serves until each of its pages
 * has been removed or used again, so the cost of a sort is spread over as many steps as it has pages.
 */
public final class RecencyOrder {
    private static final long ABSENT = 0;

    private final long[] stamps;
    /** By page: whether it is in {@link #sorted} or {@link #unsorted}, where pages that were removed linger. */
    private final boolean[] listed;

    private final Work work;
    private final RadixSorter sorter;
    private final int[] sorted;
    private final int[] unsorted;
    private int nextSorted;
    private int sortedCount;
    private int unsortedCount;
    private long sortedAt;
    private long clock;
    private int size;

    public RecencyOrder(int pages, Work work) {
        this.work = work;
        sorter = new RadixSorter(pages);
        stamps = new long[pages];
        listed = new boolean[pages];
        sorted = new int[pages];
        unsorted = new int[pages];
    }

    public int size() {
        return size;
    }

    public boolean isEmpty() {
        return size == 0;
    }

    public boolean contains(int page) {
        return stamps[page] != ABSENT;
    }

    /** Adds a page that is not there, as the most recent. */
    public void add(int page) {
        size++;
        use(page);
        if (!listed[page]) {
            listed[page] = true;
            unsorted[unsortedCount++] = page;
        }
    }

    /** Makes a page that is there the most recent. */
    public void use(int page) {
        work.move();
        stamps[page] = ++clock;
    }

    /** The least recently used page. The order must not be empty. */
    public int oldest() {
        for (; ; nextSorted++) {
            if (nextSorted == sortedCount) {
                sort();
            }
            int page = sorted[nextSorted];
            if (stamps[page] > sortedAt) {
                unsorted[unsortedCount++] = page;
            } else if (stamps[page] == ABSENT) {
                listed[page] = false;
            } else {
                return page;
            }
        }
    }

    public int removeOldest() {
        int page = oldest();
        listed[page] = false;
        nextSorted++;
        return remove(page);
    }

    /** Removes a page that is there, and returns it. */
    public int remove(int page) {
        stamps[page] = ABSENT;
        size--;
        return page;
    }

    /** A copy, oldest first. */
    public PageList toList() {
        PageList list = new PageList(stamps.length);
        IntStream.concat(
                        IntStream.range(nextSorted, sortedCount).map(i -> sorted[i]),
                        IntStream.range(0, unsortedCount).map(i -> unsorted[i]))
                .filter(this::contains)
                .boxed()
                .sorted(Comparator.comparingLong(page -> stamps[page]))
                .forEachOrdered(list::addBack);
        return list;
    }

    /** Every page has been stamped since the last sort. */
    private void sort() {
        if (size == 0) {
            throw new IllegalStateException("no page is left");
        }
        int count = 0;
        for (int i = 0; i < unsortedCount; i++) {
            int page = unsorted[i];
            listed[page] = contains(page);
            sorted[count] = page;
            count += listed[page] ? 1 : 0;
        }
        sorter.sort(sorted, count, stamps, sortedAt, clock);
        sortedCount = count;
        nextSorted = 0;
        unsortedCount = 0;
        sortedAt = clock;
    }
}
