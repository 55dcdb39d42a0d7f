package pagetrace.internal.analyzer.policy.variable;

import pagetrace.internal.analyzer.replay.memory.Memory;
import pagetrace.internal.analyzer.replay.memory.VariablePolicy;
import pagetrace.internal.analyzer.replay.timeline.NextUses;

/** VMIN (Prieve and Fabry 1976): keeps a page after a reference only if its next is within {@code tau}. */
public final class Vmin implements VariablePolicy {
    private static final int NONE = -1;

    private final Memory memory;
    private final NextUses.Cursor future;
    private final long tau;

    /** The page of the last reference, if it is not to be kept. It has its frame until the next begins. */
    private int leaving = NONE;

    private long uses;
    private long lastTime = -1;

    public Vmin(Memory memory, NextUses.Cursor future, long tau) {
        this.memory = memory;
        this.future = future;
        this.tau = tau;
    }

    @Override
    public void hit(int page, long now) {
        // The hits right after a fault belong to the same use.
        if (now != lastTime) {
            loaded(page, now);
        }
    }

    @Override
    public void loaded(int page, long now) {
        if (leaving != NONE) {
            memory.release(leaving);
        }
        long next = future.after(uses++, now);
        lastTime = now;
        leaving = next == NextUses.NEVER || next - now > tau ? page : NONE;
    }

    @Override
    public void remove(int page) {
        leaving = leaving == page ? NONE : leaving;
    }

    @Override
    public String why(int victim, long now) {
        return "its next use is more than tau = " + tau + " after its last";
    }

    @Override
    public void describe(State state, long now) {
        state.byPage("stay beyond this reference", page -> page != leaving);
    }
}
