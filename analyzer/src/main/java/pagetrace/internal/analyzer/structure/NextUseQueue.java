package pagetrace.internal.analyzer.structure;

import java.util.Arrays;

/**
 * A priority queue of pages by next use, latest first. A page's time only ever grows. Most pages are used again soon,
 * so only those at or past a horizon are kept in order, and for the rest a new time is one store. The order is a heap
 * whose entries are never changed: one that no longer has its page's time is dropped when it comes to the top.
 */
public final class NextUseQueue {
    private static final long ABSENT = -1;

    /** The horizon is set from this many of the pages' times. */
    private static final int SAMPLE = 64;

    private final PageSet members;
    private final long[] times;
    private final long[] heapTimes;
    private final int[] heapPages;
    private final long[] sample = new long[SAMPLE];
    private int heapSize;
    private long horizon = Long.MAX_VALUE;

    public NextUseQueue(int capacity, int pages) {
        members = new PageSet(capacity, pages);
        times = new long[pages];
        heapTimes = new long[capacity + capacity / 4 + 2];
        heapPages = new int[heapTimes.length];
    }

    /** The time of a page in the queue. */
    public long time(int page) {
        return times[page];
    }

    /** Times must differ from each other, not be negative, and be less than {@code Long.MAX_VALUE}. */
    public void add(int page, long time) {
        members.add(page);
        postpone(page, time);
    }

    public void postpone(int page, long time) {
        times[page] = time;
        if (time >= horizon) {
            enter(page, time);
        }
    }

    public void remove(int page) {
        members.remove(page);
        times[page] = ABSENT;
    }

    /** Returns the page with the latest time, which stays a member. */
    public int first() {
        while (heapSize > 0 && times[heapPages[0]] != heapTimes[0]) {
            removeTop();
        }
        if (heapSize == 0) {
            moveHorizon();
        }
        return heapPages[0];
    }

    private void enter(int page, long time) {
        if (heapSize == heapTimes.length - 1) {
            // The replay has passed the horizon, so every use would take this slow path.
            moveHorizon();
        } else {
            siftUp(heapSize++, page, time);
        }
    }

    /**
     * Moves the horizon so that about an eighth of the pages lie beyond it. The cost is spread over the steps until the
     * next move.
     */
    private void moveHorizon() {
        int size = members.size();
        int count = Math.min(SAMPLE, size);
        for (int i = 0; i < count; i++) {
            sample[i] = times[members.get((int) ((long) i * size / count))];
        }
        Arrays.sort(sample, 0, count);
        horizon = sample[count - 1 - count / 8];
        heapSize = 0;
        for (int i = 0; i < size; i++) {
            int page = members.get(i);
            if (times[page] >= horizon) {
                siftUp(heapSize++, page, times[page]);
            }
        }
    }

    /** Moves the hole all the way down the heap, which needs no branch that the processor could mispredict. */
    private void removeTop() {
        int last = --heapSize;
        int gap = 0;
        for (int child = 1; child < last; child = 2 * gap + 1) {
            // The entry at last, which is to be moved, may stand in for a missing right child.
            child += (int) ((heapTimes[child] - heapTimes[child + 1]) >>> (Long.SIZE - 1));
            heapTimes[gap] = heapTimes[child];
            heapPages[gap] = heapPages[child];
            gap = child;
        }
        if (gap != last) {
            siftUp(gap, heapPages[last], heapTimes[last]);
        }
    }

    private void siftUp(int from, int page, long time) {
        int index = from;
        for (int parent = (index - 1) >> 1; index > 0 && heapTimes[parent] < time; parent = (index - 1) >> 1) {
            heapTimes[index] = heapTimes[parent];
            heapPages[index] = heapPages[parent];
            index = parent;
        }
        heapTimes[index] = time;
        heapPages[index] = page;
    }
}
