package pagetrace.internal.analyzer.analysis;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import pagetrace.internal.analyzer.comparison.Anomaly;
import pagetrace.internal.analyzer.comparison.MemorySize;
import pagetrace.internal.analyzer.comparison.WindowEffect;
import pagetrace.internal.analyzer.input.LoadedTrace;
import pagetrace.internal.analyzer.message.Messages;
import pagetrace.internal.analyzer.policy.PolicyChoice;
import pagetrace.internal.analyzer.replay.Sweep;
import pagetrace.internal.analyzer.replay.memory.Counts;
import pagetrace.internal.trace.header.Fact;

/**
 * Searches a trace for Belady's anomaly.
 *
 * @param sizes empty for a search of the whole footprint
 */
public record AnomalyAnalysis(List<PolicyChoice> policies, List<MemorySize> sizes, Sweep.Settings settings) {
    /** The starred policies are those whose results depend on the agent's window. */
    public record Result(
            LoadedTrace trace,
            long warmup,
            List<Integer> sizes,
            Map<PolicyChoice, List<Anomaly>> found,
            Set<PolicyChoice> starred) {}

    public Result run(LoadedTrace trace, Messages messages) throws InterruptedException {
        TraceChecks.checkWarmup(trace, settings.warmup());
        TraceChecks.require(trace, Fact.ADJACENT_PAGES, "anomaly needs exact counts");
        List<PolicyChoice> choices = TraceSettings.policiesFor(trace, policies);
        List<Integer> frames = sizes.isEmpty()
                ? Anomaly.defaultSizes(trace.info().pages(), trace.info().window())
                : TraceSettings.frames(sizes, trace.info());
        Map<Sweep.Cell, Counts> results = TraceSettings.replay(trace, Sweep.cells(choices, frames), settings, messages);
        Map<PolicyChoice, List<Anomaly>> found = new LinkedHashMap<>();
        choices.forEach(choice -> found.put(choice, Anomaly.find(choice, frames, results)));
        return new Result(
                trace,
                settings.warmup(),
                frames,
                found,
                WindowEffect.of(List.of(trace)).moved(results));
    }
}
