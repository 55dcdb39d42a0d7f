package pagetrace.internal.analyzer.view;

import org.jspecify.annotations.Nullable;
import pagetrace.internal.analyzer.output.NamedValues;
import pagetrace.internal.analyzer.policy.PolicyChoice;
import pagetrace.internal.analyzer.replay.memory.FaultRange;

/** JSON fields and CSV columns that several kinds of result have. */
final class CommonValues {
    private CommonValues() {}

    /** The unit of the policy's parameters that measure time, which is null if it has none. */
    static NamedValues timeUnit(PolicyChoice policy) {
        return new NamedValues()
                .with(
                        "timeUnit",
                        policy.timeUnit() == null ? null : policy.timeUnit().toString());
    }

    /** The two ends of an estimate's range, which are null for an exact count. */
    static NamedValues range(String name, @Nullable FaultRange range) {
        return new NamedValues()
                .with(name + "Low", range == null ? null : range.low())
                .with(name + "High", range == null ? null : range.high());
    }
}
