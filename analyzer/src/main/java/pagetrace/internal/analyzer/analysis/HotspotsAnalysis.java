package pagetrace.internal.analyzer.analysis;

import static java.util.Objects.requireNonNullElse;

import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import pagetrace.internal.analyzer.comparison.MemorySize;
import pagetrace.internal.analyzer.hotspots.ClassFilter;
import pagetrace.internal.analyzer.hotspots.Grouping;
import pagetrace.internal.analyzer.hotspots.Hotspots;
import pagetrace.internal.analyzer.hotspots.OriginNames;
import pagetrace.internal.analyzer.input.LoadedTrace;
import pagetrace.internal.analyzer.input.MissingFacts;
import pagetrace.internal.analyzer.message.Failure;
import pagetrace.internal.analyzer.message.Messages;
import pagetrace.internal.analyzer.message.Progress;
import pagetrace.internal.analyzer.policy.PolicyChoice;
import pagetrace.internal.trace.catalog.Origin;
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
        List<String> application,
        ClassFilter filter) {
    private static final int CLASSES_SUGGESTED = 3;

    public record Result(LoadedTrace trace, long warmup, Hotspots hotspots, Grouping grouping) {}

    /** The trace must have been loaded with its attribution. */
    public Result run(LoadedTrace trace, Messages messages) throws InterruptedException {
        TraceChecks.require(trace, Fact.THREADS_AND_TIMES, "hotspots needs classes, sites, threads or times");
        Grouping chosen = requireNonNullElse(grouping, Grouping.CLASS.suits(trace) ? Grouping.CLASS : Grouping.THREAD);
        checkFilter(trace);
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
                    new Hotspots(
                            trace,
                            TraceSettings.policyFor(trace, policy),
                            frames,
                            warmup,
                            application,
                            filter,
                            progress),
                    chosen);
        }
    }

    private void checkFilter(LoadedTrace trace) {
        if (!filter.narrows()) {
            return;
        }
        TraceChecks.require(trace, Fact.CLASSES, "--class was given");
        List<Origin> origins = trace.info().catalog().origins();
        if (origins.stream().noneMatch(filter::matches)) {
            ClassFilter wider = new ClassFilter(
                    filter.globs().stream().map(glob -> "*" + glob + "*").toList());
            List<String> similar = origins.stream()
                    .filter(wider::matches)
                    .map(OriginNames::className)
                    .distinct()
                    .sorted(Comparator.comparingInt(String::length))
                    .limit(CLASSES_SUGGESTED)
                    .toList();
            throw Failure.of(trace.name() + ": no class in the trace matches " + filter
                    + (similar.isEmpty() ? "; --by class lists them" : "; it has " + String.join(", ", similar)));
        }
    }
}
