package pagetrace.internal.analyzer.comparison;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;
import pagetrace.internal.analyzer.policy.PolicyChoice;
import pagetrace.internal.analyzer.replay.Sweep;
import pagetrace.internal.analyzer.sharing.Sharing;

/**
 * What to compare, whatever the trace.
 *
 * @param sizes empty for a spread over the footprint
 * @param pageSizes ascending, from the size at which traces are read; empty for that alone
 * @param sharings empty unless the traces run together as processes
 */
public record ComparisonPlan(
        List<PolicyChoice> policies,
        List<MemorySize> sizes,
        List<Integer> pageSizes,
        List<Sharing> sharings,
        Sweep.Settings settings,
        @Nullable Device device)
        implements Serializable {
    public ComparisonPlan with(List<PolicyChoice> others) {
        return new ComparisonPlan(others, sizes, pageSizes, sharings, settings, device);
    }
}
