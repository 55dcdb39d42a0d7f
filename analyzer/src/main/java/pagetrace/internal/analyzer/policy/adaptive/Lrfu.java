package pagetrace.internal.analyzer.policy.adaptive;

import pagetrace.internal.analyzer.replay.memory.ExplainablePolicy;
import pagetrace.internal.analyzer.replay.memory.Memory;
import pagetrace.internal.analyzer.structure.PageHeap;
import pagetrace.internal.analyzer.structure.Work;

/**
 * Least recently and frequently used (Lee et al. 2001): each use adds 1 to a score that halves every 1/lambda
 * references, and the lowest score goes. All scores decay alike, so {@code log2(score) + lambda * lastUse} orders them.
 */
public final class Lrfu implements ExplainablePolicy {
    private static final double LN_2 = Math.log(2);

    private final Work work;
    private final double lambda;
    private final double[] scores;
    private final long[] lastUses;

    /** The bits of the doubles above, which sort as the doubles do since none is negative. */
    private final long[] keys;

    private final PageHeap lowestFirst;

    public Lrfu(Memory memory, double lambda) {
        this.lambda = lambda;
        work = memory.work();
        scores = new double[memory.pages()];
        lastUses = new long[memory.pages()];
        keys = new long[memory.pages()];
        lowestFirst = new PageHeap(memory.frames(), memory.pages());
    }

    @Override
    public void hit(int page, long now) {
        use(page, 1 + decayed(page, now), now);
    }

    @Override
    public void hitTimes(int page, long count, long now) {
        use(page, (double) count + decayed(page, now), now);
    }

    @Override
    public int victim(long now) {
        return lowestFirst.removeFirst(keys, lastUses);
    }

    @Override
    public void loaded(int page, long now) {
        use(page, 1, now);
        lowestFirst.add(page, keys[page], now);
    }

    @Override
    public void remove(int page) {
        lowestFirst.remove(page);
    }

    @Override
    public String why(int victim, long now) {
        return "its decayed score is the lowest";
    }

    @Override
    public void describe(State state, long now) {
        state.byPage("score", page -> decayed(page, now));
    }

    private double decayed(int page, long now) {
        return Math.exp(-LN_2 * lambda * (now - lastUses[page])) * scores[page];
    }

    private void use(int page, double score, long now) {
        work.move();
        scores[page] = score;
        lastUses[page] = now;
        keys[page] = Double.doubleToRawLongBits(Math.log(score) / LN_2 + lambda * now);
    }
}
