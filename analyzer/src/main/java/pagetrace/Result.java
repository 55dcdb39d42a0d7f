package pagetrace;

import java.util.Map;
import pagetrace.internal.analyzer.comparison.WindowEffect;
import pagetrace.internal.analyzer.policy.PolicyChoice;
import pagetrace.internal.analyzer.replay.memory.Count;
import pagetrace.internal.analyzer.replay.memory.Counts;
import pagetrace.internal.analyzer.replay.memory.FaultRange;
import pagetrace.internal.analyzer.replay.timeline.TimeUnit;

/** How one policy did in one size of memory, after the warm-up. */
public final class Result {
    private final PolicyChoice policy;
    private final int frames;
    private final Counts counts;
    private final boolean dependsOnWindow;

    Result(PolicyChoice policy, int frames, Counts counts, WindowEffect window) {
        this.dependsOnWindow = window.moves(policy, frames, counts);
        this.policy = policy;
        this.frames = frames;
        this.counts = counts;
    }

    /** The policy's name, without parameters. */
    public String policy() {
        return policy.type().name();
    }

    /** Every effective parameter, as a {@code Long}, a {@code Double} or a {@code Boolean}. */
    public Map<String, Object> parameters() {
        return policy.values();
    }

    /** Whether its parameters that measure time, such as {@code tick}, are in accesses and not in references. */
    public boolean timeInAccesses() {
        return policy.timeUnit() == TimeUnit.ACCESSES;
    }

    /** Whether a recording with {@code window=0} may give other faults, by more than 2%. */
    public boolean dependsOnWindow() {
        return dependsOnWindow;
    }

    /** 0 for variable allocation. */
    public int frames() {
        return frames;
    }

    /** First-touch faults included. */
    public long faults() {
        return counts.faults();
    }

    /** Whether the counts are estimated from a sample of the pages. */
    public boolean estimate() {
        return counts.faultRange() != null;
    }

    /** The low end of an estimate's error range, or else {@link #faults}. */
    public long faultsLow() {
        FaultRange range = counts.faultRange();
        return range == null ? faults() : range.low();
    }

    /** The high end of an estimate's error range, or else {@link #faults}. */
    public long faultsHigh() {
        FaultRange range = counts.faultRange();
        return range == null ? faults() : range.high();
    }

    /** Faults at a page's first reference. */
    public long coldFaults() {
        return counts.firstTouches();
    }

    /** The faults that must read their page back: neither a first touch, nor a page that was dropped because it was dead. */
    public long pageReads() {
        return counts.pageReads();
    }

    /** The part of {@link #faults} that the garbage collector takes; 0 if the trace does not have it. */
    public long collectorFaults() {
        return counts.collectorFaults();
    }

    public long evictions() {
        return counts.evictions();
    }

    /** Dirty pages written out, not those still resident at the end. */
    public long writeBacks() {
        return counts.writeBacks();
    }

    /** The frames that the policy held, as a mean over its time: {@link #frames}, unless allocation is variable. */
    public double meanFrames() {
        return policy.variable() ? counts.meanResident() : frames;
    }

    /** The most frames that the policy held: {@link #frames}, unless allocation is variable. */
    public int peakFrames() {
        return policy.variable() ? (int) counts.get(Count.PEAK_RESIDENT) : frames;
    }

    @Override
    public String toString() {
        return policy.label() + (policy.variable() ? "" : " at " + frames + " frames") + ": " + faults() + " faults, "
                + writeBacks() + " write-backs";
    }
}
