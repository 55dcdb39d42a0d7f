package pagetrace.internal.analyzer.findings;

import java.util.List;
import pagetrace.internal.analyzer.hotspots.Grouping;
import pagetrace.internal.analyzer.hotspots.HotspotRow;
import pagetrace.internal.analyzer.hotspots.Hotspots;
import pagetrace.internal.analyzer.input.LoadedTrace;
import pagetrace.internal.analyzer.message.Text;
import pagetrace.internal.trace.catalog.Origin;
import pagetrace.internal.trace.option.Sizes;

/** Who causes the faults, in plain sentences. */
public final class HotspotFindings {
    private HotspotFindings() {}

    /** What to know about a grouping's rows, or nothing. */
    public static String note(LoadedTrace trace, Hotspots hotspots, Grouping grouping) {
        String estimate;
        if (trace.info().recordedByPageTraps()) {
            estimate = grouping == Grouping.THREAD
                    ? ""
                    : Origin.UNKNOWN
                            + " is a trap at which the JVM could not walk the stack, as in its own copying of arrays.";
        } else if (grouping == Grouping.ALLOCATION) {
            estimate =
                    "These are estimates: where several lines make small objects of one class, its counts are divided among them as those of sampled objects are.";
        } else {
            estimate = grouping.usesStacks()
                    ? "Callers come from captured stacks, so a library method's counts are divided among them by estimate."
                    : "";
        }
        boolean ledBack = grouping == Grouping.CALLER || grouping == Grouping.ALLOCATION;
        return (estimate + " " + (ledBack ? hotspots.application().assumption() : "")).strip();
    }

    /** The policy and the memory, as in "lru with 16 MiB". */
    public static String scope(Hotspots spots) {
        return spots.policy().label() + (spots.policy().variable() ? "" : " with " + Sizes.format(spots.memoryBytes()));
    }

    /** The class with the most faults. The trace must have classes. */
    static String topClass(Hotspots spots) {
        List<HotspotRow> classes = spots.rows(Grouping.CLASS);
        long faults = HotspotRow.sum("", classes).faults();
        HotspotRow top = classes.stream()
                .filter(row -> !row.name().equals(Origin.COLLECTOR))
                .findFirst()
                .orElse(classes.get(0));
        return "Of the " + Text.count(faults, "fault") + " under " + scope(spots) + ", "
                + Text.percent(top.faults(), faults) + " are on " + top.name() + ".";
    }
}
