package pagetrace.internal.analyzer.policy.variable;

import pagetrace.internal.analyzer.replay.memory.Memory;
import pagetrace.internal.analyzer.replay.memory.VariablePolicy;
import pagetrace.internal.analyzer.structure.PageSet;

/**
 * Page fault frequency (Chu and Opderbeck 1972): frequent faults add frames. A fault that comes more than
 * {@code threshold} after the last releases the pages unused since that one. Each fault clears the R bits.
 */
public final class FaultFrequency implements VariablePolicy {
    private final Memory memory;
    private final long threshold;
    private final PageSet used;
    private final PageSet unused;
    private long lastFault;

    public FaultFrequency(Memory memory, long threshold) {
        this.memory = memory;
        this.threshold = threshold;
        used = new PageSet(memory.pages(), memory.pages());
        unused = new PageSet(memory.pages(), memory.pages());
    }

    @Override
    public void hit(int page, long now) {
        used.add(unused.remove(page));
    }

    @Override
    public void loaded(int page, long now) {
        memory.work().scan(memory.resident() - 1L);
        while (now - lastFault > threshold && unused.size() > 0) {
            memory.release(unused.removeLast());
        }
        while (used.size() > 0) {
            int kept = used.removeLast();
            memory.clearReferenced(kept);
            unused.add(kept);
        }
        used.add(page);
        lastFault = now;
    }

    @Override
    public void remove(int page) {
        used.remove(unused.remove(page));
    }

    @Override
    public String why(int victim, long now) {
        return "this fault came more than " + threshold + " after the last, and it was not used in between";
    }

    @Override
    public void describe(State state, long now) {
        state.value("since a fault", now - lastFault);
    }
}
