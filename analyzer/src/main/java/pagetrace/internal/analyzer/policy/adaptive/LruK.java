package pagetrace.internal.analyzer.policy.adaptive;

import pagetrace.internal.analyzer.replay.memory.ExplainablePolicy;
import pagetrace.internal.analyzer.replay.memory.Memory;
import pagetrace.internal.analyzer.structure.PageHeap;
import pagetrace.internal.analyzer.structure.PageList;
import pagetrace.internal.analyzer.structure.Work;

/**
 * LRU-K (O'Neil, O'Neil and Weikum 1993): evicts the page whose K-th latest use is oldest, and among those with fewer
 * uses the least recent. Uses within the correlated period of the last count as one, and shield the page meanwhile.
 */
public final class LruK implements ExplainablePolicy {
    private final Work work;
    private final long correlated;
    private final long retained;

    /** Indexed by rank, then page: the times of uncorrelated uses, latest first. Times start at 1, so 0 means none. */
    private final long[][] history;

    private final long[] last;
    private final PageList shielded;
    private final PageHeap eligible;

    /** An evicted page's history is forgotten once it has gone unused for {@code retained} references. */
    public LruK(Memory memory, int k, long correlated, long retained) {
        this.correlated = correlated;
        this.retained = retained;
        work = memory.work();
        history = new long[k][memory.pages()];
        last = new long[memory.pages()];
        shielded = new PageList(memory.pages());
        eligible = new PageHeap(memory.frames(), memory.pages());
    }

    @Override
    public void hit(int page, long now) {
        long time = now + 1;
        if (time - last[page] > correlated) {
            shift(page, time, last[page] - history[0][page]);
        }
        last[page] = time;
        if (correlated > 0) {
            remove(page);
            shielded.addBack(page);
        }
    }

    @Override
    public void hitTimes(int page, long count, long now) {
        long uncounted = last[page] == now + 1 ? count : count - 1;
        hit(page, now);
        for (long left = correlated > 0 ? 0 : Math.min(uncounted, history.length); left > 0; left--) {
            shift(page, now + 1, 0);
        }
    }

    @Override
    public int victim(long now) {
        long[] kth = history[history.length - 1];
        while (!shielded.isEmpty() && now + 1 - last[shielded.front()] > correlated) {
            int page = shielded.removeFront();
            eligible.add(page, kth[page], last[page]);
        }
        return eligible.isEmpty() ? shielded.removeFront() : eligible.removeFirst(kth, last);
    }

    @Override
    public void loaded(int page, long now) {
        long time = now + 1;
        if (time - last[page] > retained) {
            for (long[] rank : history) {
                rank[page] = 0;
            }
        }
        shift(page, time, 0);
        last[page] = time;
        shielded.addBack(page);
    }

    @Override
    public void remove(int page) {
        if (!shielded.discard(page)) {
            eligible.remove(page);
        }
    }

    @Override
    public String why(int victim, long now) {
        if (now + 1 - last[victim] <= correlated) {
            return "every page is in its correlated period, and it is the least recently used";
        }
        return history[history.length - 1][victim] == 0
                ? "it is the least recent of the pages with fewer than " + history.length + " uses"
                : "its K-th latest use is the oldest";
    }

    @Override
    public void describe(State state, long now) {
        long[] kth = history[history.length - 1];
        state.byPage(
                "distance to its K-th latest use", page -> kth[page] == 0 ? "none" : (Object) (now + 1 - kth[page]));
    }

    /** Older uses move forward by the length of the burst just ended, which collapses it to a point. */
    private void shift(int page, long time, long burst) {
        for (int rank = history.length - 1; rank > 0; rank--) {
            long earlier = history[rank - 1][page];
            history[rank][page] = earlier == 0 ? 0 : earlier + burst;
        }
        history[0][page] = time;
        work.move();
    }
}
