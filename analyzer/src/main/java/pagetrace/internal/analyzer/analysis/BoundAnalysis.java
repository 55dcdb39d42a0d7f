package pagetrace.internal.analyzer.analysis;

import java.util.List;
import java.util.Map;
import java.util.Set;
import pagetrace.internal.analyzer.comparison.CompetitiveRatio;
import pagetrace.internal.analyzer.comparison.MemorySize;
import pagetrace.internal.analyzer.comparison.WindowEffect;
import pagetrace.internal.analyzer.input.LoadedTrace;
import pagetrace.internal.analyzer.message.Failure;
import pagetrace.internal.analyzer.message.Messages;
import pagetrace.internal.analyzer.policy.PolicyChoice;
import pagetrace.internal.analyzer.replay.Sweep;
import pagetrace.internal.analyzer.replay.memory.Counts;
import pagetrace.internal.trace.header.Fact;

/**
 * Compares policies with OPT in a smaller memory.
 *
 * @param optSizes empty for each quarter of the policies' sizes
 */
public record BoundAnalysis(
        List<PolicyChoice> policies, List<MemorySize> sizes, List<MemorySize> optSizes, Sweep.Settings settings) {
    /** The starred policies are those whose results depend on the agent's window. */
    public record Result(LoadedTrace trace, long warmup, List<CompetitiveRatio> ratios, Set<PolicyChoice> starred) {}

    public Result run(LoadedTrace trace, Messages messages) throws InterruptedException {
        TraceChecks.checkWarmup(trace, settings.warmup());
        TraceChecks.require(trace, Fact.ADJACENT_PAGES, "bound needs exact counts");
        List<PolicyChoice> choices = TraceSettings.policiesFor(trace, policies);
        Map<Integer, List<Integer>> pairs = Failure.parsing(
                "--opt-frames: ",
                () -> CompetitiveRatio.pairs(
                        TraceSettings.frames(sizes, trace.info()), TraceSettings.frames(optSizes, trace.info())));
        Map<Sweep.Cell, Counts> results =
                TraceSettings.replay(trace, CompetitiveRatio.cells(choices, pairs), settings, messages);
        return new Result(
                trace,
                settings.warmup(),
                CompetitiveRatio.all(choices, pairs, results),
                WindowEffect.of(List.of(trace)).moved(results));
    }
}
