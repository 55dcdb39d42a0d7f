package pagetrace.internal.analyzer.replay.memory;

/** A policy that has all the frames it wants, and gives them back through {@link Memory#release}. */
public interface VariablePolicy extends ExplainablePolicy {
    @Override
    default int victim(long now) {
        throw new IllegalStateException("variable allocation has no victims");
    }
}
