package pagetrace.internal.analyzer.replay.manager;

import pagetrace.internal.analyzer.replay.memory.Count;
import pagetrace.internal.analyzer.replay.memory.Memory;
import pagetrace.internal.analyzer.replay.memory.RunningCounts;
import pagetrace.internal.analyzer.structure.PageList;

/** Brings the most recently evicted pages back into free frames. The frames stay free: a fault can take one at once. */
final class SwapPrefetch {
    private final RunningCounts counters;
    private final PageList evicted;
    private final PageList fetched;

    SwapPrefetch(Memory memory) {
        counters = memory.counters;
        evicted = new PageList(memory.pages());
        fetched = new PageList(memory.pages());
    }

    void evicted(int page) {
        evicted.addBack(page);
    }

    void fill(long freeFrames) {
        while (fetched.size() < freeFrames && !evicted.isEmpty()) {
            fetched.addBack(evicted.removeBack());
        }
    }

    /** Drops pages, the last fetched first, that no longer have a free frame. */
    void shrinkTo(long freeFrames) {
        while (fetched.size() > freeFrames) {
            counters.add(Count.WASTED_PREFETCHES, fetched.removeBack());
        }
    }

    boolean holds(int page) {
        return fetched.contains(page);
    }

    /** Gives up a page that is being referenced, and returns whether it had been fetched. */
    boolean claim(int page) {
        evicted.discard(page);
        return fetched.discard(page);
    }

    void forget(int page) {
        if (claim(page)) {
            counters.add(Count.WASTED_PREFETCHES, page);
        }
    }
}
