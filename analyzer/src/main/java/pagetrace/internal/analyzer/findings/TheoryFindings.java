package pagetrace.internal.analyzer.findings;

import java.util.List;
import java.util.stream.Collectors;
import pagetrace.internal.analyzer.comparison.CompetitiveRatio;
import pagetrace.internal.analyzer.comparison.FaultCurve;
import pagetrace.internal.analyzer.message.Text;
import pagetrace.internal.analyzer.policy.PolicyChoice;

/** What {@code anomaly}, {@code bound} and {@code curve} come to. */
public final class TheoryFindings {
    private TheoryFindings() {}

    /** The words that follow the policy's name, of whose anomalies a table lists at most {@code shown}. */
    public static String anomalies(PolicyChoice policy, int count, int shown) {
        return count == 0
                ? " shows no anomaly."
                : " shows Belady's anomaly at " + Text.count(count, "step")
                        + (count > shown ? "; JSON and CSV have them all" : "")
                        + (policy.values().containsKey("seed") ? ", which may be chance: try another --seed." : ".");
    }

    public static String bound(List<CompetitiveRatio> ratios) {
        String beyond = ratios.stream()
                .filter(each -> !each.withinBound())
                .map(each -> each.policy().label())
                .distinct()
                .collect(Collectors.joining(", "));
        return beyond.isEmpty() ? "Every result is within the bound." : "Beyond the bound: " + beyond + ".";
    }

    public static String onlyFirstTouches(PolicyChoice policy, FaultCurve curve, int pageSize) {
        return policy.label() + " has only its " + Text.count(curve.firstTouches(), "first-touch fault") + " from "
                + Text.memory(curve.framesFor(curve.firstTouches()), pageSize) + " on.";
    }
}
