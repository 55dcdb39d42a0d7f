package pagetrace.internal.analyzer.policy.os;

import java.util.SplittableRandom;
import pagetrace.internal.analyzer.replay.memory.ExplainablePolicy;
import pagetrace.internal.analyzer.replay.memory.Memory;
import pagetrace.internal.analyzer.structure.PageList;
import pagetrace.internal.analyzer.structure.PageSet;

/**
 * LRU that chooses at random while LRU is degenerate, after OS/390. A shadow list tells what plain LRU would hold, so
 * that the way back does not depend on how well random choice does.
 */
public final class LruRandom implements ExplainablePolicy {
    private final int c;
    private final double threshold;
    private final SplittableRandom random;
    private final PageList byLastUse;
    private final PageSet resident;
    private final PageList shadow;
    private final boolean[] seen;

    private long references;
    private int refaults;
    private boolean degenerate;

    /** LRU is degenerate if it refaulted on more than {@code threshold} of the last whole epoch of c references. */
    public LruRandom(Memory memory, double threshold, long seed) {
        this.threshold = threshold;
        c = memory.frames();
        random = new SplittableRandom(seed);
        byLastUse = memory.newList();
        resident = new PageSet(c, memory.pages());
        shadow = new PageList(memory.pages());
        seen = new boolean[memory.pages()];
    }

    @Override
    public void hit(int page, long now) {
        byLastUse.moveToBack(page);
        watch(page);
    }

    @Override
    public void hitTimes(int page, long count, long now) {
        hit(page, now);
        pass(count - 1);
    }

    @Override
    public int victim(long now) {
        return degenerate ? byLastUse.remove(resident.removeRandom(random)) : resident.remove(byLastUse.removeFront());
    }

    @Override
    public void loaded(int page, long now) {
        byLastUse.addBack(page);
        resident.add(page);
        watch(page);
        seen[page] = true;
    }

    @Override
    public void remove(int page) {
        shadow.discard(resident.remove(byLastUse.remove(page)));
    }

    @Override
    public String why(int victim, long now) {
        return degenerate ? "LRU is degenerate, so it was drawn at random" : "it is the least recently used";
    }

    @Override
    public void describe(State state, long now) {
        state.list("by last use", byLastUse);
        state.value("degenerate", degenerate);
    }

    private void watch(int page) {
        refaults += !shadow.contains(page) && seen[page] ? 1 : 0;
        shadow.putBack(page);
        if (shadow.size() > c) {
            shadow.removeFront();
        }
        pass(1);
    }

    private void pass(long uses) {
        references += uses;
        if (references >= c) {
            degenerate = references < 2L * c && refaults > threshold * c;
            references %= c;
            refaults = 0;
        }
    }
}
