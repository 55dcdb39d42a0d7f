package pagetrace.internal.analyzer.analysis;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import org.jspecify.annotations.Nullable;
import pagetrace.internal.analyzer.comparison.MemorySize;
import pagetrace.internal.analyzer.hotspots.Grouping;
import pagetrace.internal.analyzer.hotspots.Hotspots;
import pagetrace.internal.analyzer.input.LoadedTrace;
import pagetrace.internal.analyzer.input.MissingFacts;
import pagetrace.internal.analyzer.message.Messages;
import pagetrace.internal.analyzer.message.Progress;
import pagetrace.internal.analyzer.policy.PolicyChoice;
import pagetrace.internal.trace.header.Fact;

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
        TraceChecks.require(trace, Fact.THREADS_AND_TIMES, "hotspots needs classes, sites, threads or times");
        Grouping chosen = requireNonNullElse(grouping, Grouping.CLASS.suits(trace) ? Grouping.CLASS : Grouping.THREAD);
        TraceChecks.require(trace, chosen.needs(), "--by " + chosen + " was asked for");
        TraceChecks.checkWarmup(trace, warmup);
        if (chosen.usesStacks() && !trace.info().knows(Fact.CALLERS)) {
            messages.warn(MissingFacts.clause(trace.info(), Fact.CALLERS));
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
