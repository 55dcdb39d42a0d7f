package pagetrace.internal.analyzer.replay.memory;

/** The faults that a replay of all pages would most likely give, for an estimate from a sample. Both ends count. */
public record FaultRange(long low, long high) {
    public boolean contains(long faults) {
        return faults >= low && faults <= high;
    }

    public boolean overlaps(FaultRange other) {
        return low <= other.high && other.low <= high;
    }
}
