package pagetrace.internal.analyzer.analysis;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import pagetrace.internal.analyzer.comparison.Comparison;
import pagetrace.internal.analyzer.comparison.FaultCurve;
import pagetrace.internal.analyzer.comparison.MemorySize;
import pagetrace.internal.analyzer.comparison.ScaledReplay;
import pagetrace.internal.analyzer.input.LoadedTrace;
import pagetrace.internal.analyzer.message.Failure;
import pagetrace.internal.analyzer.message.Messages;
import pagetrace.internal.analyzer.message.Progress;
import pagetrace.internal.analyzer.policy.PolicyChoice;
import pagetrace.internal.analyzer.replay.Sweep;

/**
 * Computes the faults of LRU or OPT at every size of memory.
 *
 * @param showsEverySize whether, with no sizes given, even the smallest will be shown, and so may need a warning
 */
public record CurveAnalysis(
        List<PolicyChoice> policies, List<MemorySize> sizes, boolean showsEverySize, Sweep.Settings settings) {
    /** The sizes are those asked for, and may be none. */
    public record Result(LoadedTrace trace, long warmup, Map<PolicyChoice, FaultCurve> curves, List<Integer> sizes) {}

    public CurveAnalysis {
        for (PolicyChoice choice : policies) {
            if (!choice.label().matches("lru|opt")) {
                throw Failure.usage("only lru and opt have a curve from one pass; for " + choice.label()
                        + " use analyze with a range, as in --frames 100-1000/50");
            }
        }
    }

    public Result run(LoadedTrace trace, Messages messages) {
        TraceChecks.checkWarmup(trace, settings.warmup());
        List<Integer> frames = TraceSettings.frames(sizes, trace.info());
        if (!frames.isEmpty() || showsEverySize) {
            TraceChecks.warnIfInexact(frames.isEmpty() ? 1 : frames.get(0), List.of(trace), messages);
        }
        try (Progress progress = messages.progress(
                "Replaying", policies.size() * trace.references().size())) {
            Map<PolicyChoice, FaultCurve> curves = (settings.threads() > 1
                            ? policies.parallelStream()
                            : policies.stream())
                    .collect(Collectors.toMap(
                            choice -> choice,
                            choice -> ScaledReplay.of(trace)
                                    .curve(choice.equals(Comparison.OPT), settings.warmup(), progress),
                            (one, same) -> one,
                            LinkedHashMap::new));
            return new Result(trace, settings.warmup(), curves, frames);
        }
    }
}
