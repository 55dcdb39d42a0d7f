package pagetrace.internal.analyzer.analysis;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import pagetrace.internal.analyzer.comparison.DefaultSizes;
import pagetrace.internal.analyzer.comparison.MemorySize;
import pagetrace.internal.analyzer.input.LoadedTrace;
import pagetrace.internal.analyzer.input.TraceInfo;
import pagetrace.internal.analyzer.message.Failure;
import pagetrace.internal.analyzer.message.Messages;
import pagetrace.internal.analyzer.message.Progress;
import pagetrace.internal.analyzer.policy.PolicyChoice;
import pagetrace.internal.analyzer.replay.Sweep;
import pagetrace.internal.analyzer.replay.memory.Counts;

/** Turns what was asked for into the policies, frames and simulations of one trace. */
final class TraceSettings {
    private TraceSettings() {}

    /** The policies with the unit and the defaults of time that the trace calls for. */
    static List<PolicyChoice> policiesFor(LoadedTrace trace, List<PolicyChoice> choices) {
        return Failure.parsing(trace.name() + ": ", () -> PolicyChoice.on(trace.references(), choices));
    }

    static PolicyChoice policyFor(LoadedTrace trace, PolicyChoice choice) {
        return policiesFor(trace, List.of(choice)).get(0);
    }

    /** In ascending order; empty if there are no sizes. */
    static List<Integer> frames(List<MemorySize> sizes, TraceInfo trace) {
        return Failure.parsing("", () -> MemorySize.resolve(sizes, trace.pages(), trace.pageSize()));
    }

    /** By default a quarter of the footprint, or as much more as the window needs for an exact result. */
    static int framesOrQuarter(@Nullable MemorySize size, TraceInfo trace) {
        return size == null
                ? Math.max((trace.pages() + 3) / 4, DefaultSizes.leastAccurate(trace.pages(), trace.window()))
                : frames(List.of(size), trace).get(0);
    }

    /** Runs simulations of demand paging, after any warning about their sizes. */
    static Map<Sweep.Cell, Counts> replay(
            LoadedTrace trace, Set<Sweep.Cell> cells, Sweep.Settings settings, Messages messages)
            throws InterruptedException {
        TraceChecks.warnIfInexact(
                cells.stream().mapToInt(Sweep.Cell::frames).min().orElseThrow(), List.of(trace), messages);
        try (Progress progress =
                messages.progress("Replaying", cells.size() * trace.info().references())) {
            return Sweep.once(trace.references(), settings, cells, progress);
        }
    }
}
