package pagetrace.internal.analyzer.policy.classic;

import pagetrace.internal.analyzer.replay.memory.ExplainablePolicy;
import pagetrace.internal.analyzer.replay.memory.Memory;
import pagetrace.internal.analyzer.structure.PageList;

/** Evicts the most recently used page. */
public final class Mru implements ExplainablePolicy {
    private final PageList byLastUse;

    public Mru(Memory memory) {
        byLastUse = memory.newList();
    }

    @Override
    public void hit(int page, long now) {
        byLastUse.moveToBack(page);
    }

    @Override
    public int victim(long now) {
        return byLastUse.removeBack();
    }

    @Override
    public void loaded(int page, long now) {
        byLastUse.addBack(page);
    }

    @Override
    public void remove(int page) {
        byLastUse.remove(page);
    }

    @Override
    public String why(int victim, long now) {
        return "it is the most recently used";
    }

    @Override
    public void describe(State state, long now) {
        state.list("by last use", byLastUse);
    }
}
