package pagetrace.internal.analyzer.analysis;

import java.util.List;
import org.jspecify.annotations.Nullable;
import pagetrace.internal.analyzer.comparison.MemorySize;
import pagetrace.internal.analyzer.input.LoadedTrace;
import pagetrace.internal.analyzer.locality.Locality;
import pagetrace.internal.analyzer.locality.Tau;
import pagetrace.internal.analyzer.message.Failure;
import pagetrace.internal.analyzer.message.Messages;
import pagetrace.internal.analyzer.message.Progress;

/**
 * Measures a trace's locality.
 *
 * @param tau null for one that suits the trace's length
 * @param size the memory in which faults are counted; null for a quarter of the footprint
 */
public record LocalityAnalysis(@Nullable Tau tau, @Nullable MemorySize size) {
    public Locality run(LoadedTrace trace, Messages messages) {
        int frames = TraceSettings.framesOrQuarter(size, trace.info());
        TraceChecks.warnIfInexact(frames, List.of(trace), messages);
        Tau window = Failure.parsing("--tau: ", () -> (tau == null ? Tau.defaultFor(trace) : tau).within(trace));
        try (Progress progress =
                messages.progress("Studying", trace.references().size())) {
            return new Locality(trace, window, frames, progress);
        }
    }
}
