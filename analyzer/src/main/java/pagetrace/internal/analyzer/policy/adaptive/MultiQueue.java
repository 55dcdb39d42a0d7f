package pagetrace.internal.analyzer.policy.adaptive;

import java.util.Arrays;
import pagetrace.internal.analyzer.replay.memory.ExplainablePolicy;
import pagetrace.internal.analyzer.replay.memory.Memory;
import pagetrace.internal.analyzer.structure.GhostList;
import pagetrace.internal.analyzer.structure.PageList;

/**
 * MQ (Zhou, Philbin and Li 2001): LRU queues by the logarithm of a page's count. A page unused for its lifetime drops a
 * queue, the lowest queue gives the victim, and a history keeps evicted pages' counts.
 */
public final class MultiQueue implements ExplainablePolicy {
    private final long lifetime;
    private final PageList[] queues;
    private final GhostList out;
    private final long[] counts;
    private final long[] expiries;
    private final byte[] queueOf;

    /** No page above Q0 expires before this. */
    private long firstExpiry;

    public MultiQueue(Memory memory, int queueCount, long lifetime, long historyLength) {
        this.lifetime = lifetime;
        queues = new PageList[queueCount];
        Arrays.setAll(queues, unused -> memory.newList());
        out = new GhostList(historyLength, memory.newList());
        counts = new long[memory.pages()];
        expiries = new long[memory.pages()];
        queueOf = new byte[memory.pages()];
    }

    @Override
    public void hit(int page, long now) {
        use(queues[queueOf[page]].remove(page), now);
    }

    @Override
    public void hitTimes(int page, long count, long now) {
        counts[page] += count - 1;
        hit(page, now);
    }

    @Override
    public int victim(long now) {
        int lowest = 0;
        while (queues[lowest].isEmpty()) {
            lowest++;
        }
        return out.add(queues[lowest].removeFront());
    }

    @Override
    public void loaded(int page, long now) {
        if (!out.take(page)) {
            counts[page] = 0;
        }
        use(page, now);
    }

    @Override
    public void remove(int page) {
        queues[queueOf[page]].remove(page);
    }

    @Override
    public String why(int victim, long now) {
        return "it is the least recent of Q" + queueOf[victim] + ", the lowest queue that has a page";
    }

    @Override
    public void describe(State state, long now) {
        for (int k = 0; k < queues.length; k++) {
            if (k == 0 || !queues[k].isEmpty()) {
                state.list("Q" + k, queues[k]);
            }
        }
        state.list("history", out.pages());
        state.byPage("count", page -> counts[page]);
    }

    private void use(int page, long now) {
        enqueue(page, Math.min(queues.length - 1, 63 - Long.numberOfLeadingZeros(++counts[page])), now);
        if (firstExpiry < now) {
            demoteExpired(now);
        }
    }

    private void demoteExpired(long now) {
        firstExpiry = now + lifetime;
        for (int k = 1; k < queues.length; k++) {
            if (!queues[k].isEmpty() && expiries[queues[k].front()] < now) {
                enqueue(queues[k].removeFront(), k - 1, now);
            }
            if (!queues[k].isEmpty()) {
                firstExpiry = Math.min(firstExpiry, expiries[queues[k].front()]);
            }
        }
    }

    private void enqueue(int page, int k, long now) {
        queues[k].addBack(page);
        queueOf[page] = (byte) k;
        expiries[page] = now + lifetime;
    }
}
