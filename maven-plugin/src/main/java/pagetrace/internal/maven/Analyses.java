package pagetrace.internal.maven;

import java.util.List;
import pagetrace.internal.analyzer.analysis.TraceLoader;
import pagetrace.internal.analyzer.comparison.ComparisonPlan;
import pagetrace.internal.analyzer.comparison.MemorySize;
import pagetrace.internal.analyzer.input.TraceInput;
import pagetrace.internal.analyzer.message.Failure;
import pagetrace.internal.analyzer.message.Messages;
import pagetrace.internal.analyzer.policy.PolicyParser;
import pagetrace.internal.analyzer.replay.Sweep;
import pagetrace.internal.analyzer.replay.manager.ManagerSettings;
import pagetrace.internal.analyzer.store.Storage;

/** The analyzer's objects, with the defaults of its command line. */
final class Analyses {
    private Analyses() {}

    static TraceLoader loader(Messages messages) {
        return new TraceLoader(TraceInput.DETECTED, false, Storage.in(null), messages);
    }

    static ComparisonPlan plan(String policies, List<MemorySize> sizes) {
        return new ComparisonPlan(
                Failure.parsing("", () -> PolicyParser.DEFAULTS.parseList(policies)),
                sizes,
                List.of(),
                List.of(),
                new Sweep.Settings(ManagerSettings.NONE, 0, Runtime.getRuntime().availableProcessors()),
                null);
    }
}
