package pagetrace.internal.analyzer.policy.variable;

import pagetrace.internal.analyzer.replay.memory.Memory;
import pagetrace.internal.analyzer.replay.memory.VariablePolicy;
import pagetrace.internal.analyzer.structure.PageList;

/** The working set (Denning 1968): exactly the pages used within the last {@code tau} are resident. */
public final class WorkingSet implements VariablePolicy {
    private final Memory memory;
    private final long tau;
    private final PageList byLastUse;
    private final long[] lastUses;

    public WorkingSet(Memory memory, long tau) {
        this.memory = memory;
        this.tau = tau;
        byLastUse = memory.newList();
        lastUses = new long[memory.pages()];
    }

    @Override
    public void hit(int page, long now) {
        loaded(page, now);
    }

    @Override
    public void loaded(int page, long now) {
        byLastUse.putBack(page);
        lastUses[page] = now;
        while (now - lastUses[byLastUse.front()] >= tau) {
            memory.release(byLastUse.removeFront());
        }
    }

    @Override
    public void remove(int page) {
        byLastUse.remove(page);
    }

    @Override
    public String why(int victim, long now) {
        return "it was not used in the last tau = " + tau;
    }

    @Override
    public void describe(State state, long now) {
        state.list("by last use", byLastUse);
    }
}
