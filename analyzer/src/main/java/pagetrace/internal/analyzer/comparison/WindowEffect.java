package pagetrace.internal.analyzer.comparison;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import pagetrace.internal.analyzer.input.LoadedTrace;
import pagetrace.internal.analyzer.input.TraceInfo;
import pagetrace.internal.analyzer.policy.PolicyChoice;
import pagetrace.internal.analyzer.policy.Traits;
import pagetrace.internal.analyzer.replay.Sweep;
import pagetrace.internal.analyzer.replay.memory.Count;
import pagetrace.internal.analyzer.replay.memory.Counts;
import pagetrace.internal.analyzer.replay.timeline.TimeUnit;

/** Tells which results may differ from those of a full recording by more than 2%, and so get a {@code *}. */
public record WindowEffect(int window, boolean hasHits, boolean recordedByPageTraps) {
    /** Below this many times the window, policies that need the hits start to evict pages that are still in it. */
    public static final int WINDOWS_FOR_HITS = 16;

    public static WindowEffect of(List<LoadedTrace> traces) {
        return new WindowEffect(
                traces.stream().mapToInt(trace -> trace.info().window()).max().orElseThrow(),
                traces.stream().allMatch(trace -> trace.references().countsAccesses()),
                traces.stream().anyMatch(trace -> trace.info().recordedByPageTraps()));
    }

    /** The frames are ignored for variable allocation. */
    public boolean moves(PolicyChoice policy, int frames, Counts counts) {
        Traits traits = policy.type().traits();
        boolean always = traits.exactness() == Traits.Exactness.ALWAYS;
        if (recordedByPageTraps) {
            return !always || frames < (long) window * TraceInfo.WINDOWS_FOR_ACCURACY;
        }
        if (window == 0 || !hasHits) {
            return window > 0 && !always;
        }
        if (!policy.variable() && counts.evictions() == 0 && counts.faults() == counts.firstTouches()) {
            return false;
        }
        boolean tooFewFrames = !policy.variable()
                && frames < (long) window * (always ? TraceInfo.WINDOWS_FOR_ACCURACY : WINDOWS_FOR_HITS);
        boolean guessed = counts.get(Count.FAULTS_AT_LATER_HITS) > traits.tolerance() * counts.faults();
        return tooFewFrames
                || guessed
                || traits.exactness() == Traits.Exactness.NEVER
                || (!always && policy.timeUnit() == TimeUnit.REFERENCES);
    }

    /** The policies with any such result among these. */
    public Set<PolicyChoice> moved(Map<Sweep.Cell, Counts> results) {
        return results.entrySet().stream()
                .flatMap(result -> result.getKey().policy() instanceof PolicyChoice policy
                                && moves(policy, result.getKey().frames(), result.getValue())
                        ? Stream.of(policy)
                        : Stream.<PolicyChoice>empty())
                .collect(Collectors.toSet());
    }
}
