package pagetrace.internal.analyzer.analysis;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import org.jspecify.annotations.Nullable;
import pagetrace.internal.analyzer.comparison.MemorySize;
import pagetrace.internal.analyzer.hotspots.Grouping;
import pagetrace.internal.analyzer.hotspots.Hotspots;
import pagetrace.internal.analyzer.input.LoadedTrace;
import pagetrace.internal.analyzer.input.RecordingInfo;
import pagetrace.internal.analyzer.message.Failure;
import pagetrace.internal.analyzer.message.Messages;
import pagetrace.internal.analyzer.message.Progress;
import pagetrace.internal.analyzer.policy.PolicyChoice;

/**
 * Finds who causes the faults of one policy in one size of memory.
 *
 * @param size null for a quarter of the footprint
 * @param grouping null for the most telling one that the trace allows
 * @param application globs for the application's classes, or none
 */
public record HotspotsAnalysis(
        PolicyChoice policy,
        @Nullable MemorySize size,
        long warmup,
        @Nullable Grouping grouping,
        List<String> application) {
    public record Result(LoadedTrace trace, long warmup, Hotspots hotspots, Grouping grouping) {}

    /** The trace must have been loaded with its attribution. */
    public Result run(LoadedTrace trace, Messages messages) {
        RecordingInfo recording = TraceChecks.requireAgent(trace, "hotspots");
        Grouping chosen =
                requireNonNullElse(grouping, trace.info().sampledByAgent() ? Grouping.THREAD : Grouping.CLASS);
        if (chosen == Grouping.ALLOCATION && !chosen.suits(trace)) {
            throw Failure.of(trace.name() + ": it has no samples of allocations: " + Grouping.whyNoAllocations(trace));
        }
        if (!chosen.suits(trace)) {
            throw Failure.of(
                    trace.name() + ": "
                            + (chosen == Grouping.CLASS || chosen == Grouping.FIELD
                                    ? "a sampled trace does not tell classes or fields, which only probes see; record without the agent's option sample"
                                    : "this sampled trace has no lines or stacks; record with sample=auto,stacks=true, or without sample"));
        }
        TraceChecks.checkWarmup(trace, warmup);
        if (chosen.sampled() && !recording.hasStacks()) {
            messages.warn("the trace has no samples of stacks: it is very short, or was recorded with stacks=false");
        }
        int frames = TraceSettings.framesOrQuarter(size, trace.info());
        TraceChecks.warnIfInexact(policy.variable() ? Integer.MAX_VALUE : frames, List.of(trace), messages);
        try (Progress progress =
                messages.progress("Replaying", trace.references().size())) {
            return new Result(
                    trace,
                    warmup,
                    new Hotspots(trace, TraceSettings.policyFor(trace, policy), frames, warmup, application, progress),
                    chosen);
        }
    }
}
