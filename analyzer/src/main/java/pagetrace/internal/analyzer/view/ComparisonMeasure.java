package pagetrace.internal.analyzer.view;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import pagetrace.internal.analyzer.comparison.ComparisonPlan;
import pagetrace.internal.analyzer.comparison.Device;
import pagetrace.internal.analyzer.findings.EstimateNotes;
import pagetrace.internal.analyzer.message.Text;
import pagetrace.internal.analyzer.policy.Traits;
import pagetrace.internal.analyzer.replay.manager.ManagerSettings;
import pagetrace.internal.analyzer.replay.memory.Count;
import pagetrace.internal.analyzer.replay.memory.Counts;
import pagetrace.internal.analyzer.sharing.Allocation;
import pagetrace.internal.trace.option.Sizes;

/**
 * Something that a comparison's table can show.
 *
 * @param column its name as a column, where {@code title} heads a grid of its own
 * @param cell its text, from the counts and the page size
 * @param byProcess whether each process has a part in it
 */
record ComparisonMeasure(String column, String title, BiFunction<Counts, Integer, String> cell, boolean byProcess) {
    static final ComparisonMeasure FAULTS = of("faults", "Faults", Count.FAULTS);
    static final ComparisonMeasure FIRST_TOUCHES =
            of("first touches", "Faults at a page's first touch", Count.FIRST_TOUCHES);
    static final ComparisonMeasure WRITE_BACKS = new ComparisonMeasure(
            "write-backs", "Write-backs", (counts, pageSize) -> Text.number(counts.writeBacks()), true);

    static final ComparisonMeasure COLLECTOR_FAULTS =
            of("collector's", "Faults that the collector takes", Count.COLLECTOR_FAULTS);
    static final ComparisonMeasure PAGE_READS = new ComparisonMeasure(
            "page reads", "Page reads", (counts, pageSize) -> Text.number(counts.pageReads()), true);
    static final ComparisonMeasure TRAFFIC = new ComparisonMeasure(
            "", "Page reads and write-backs together", (counts, pageSize) -> Text.number(counts.traffic()), true);
    static final ComparisonMeasure ERROR = new ComparisonMeasure(
            "error",
            "Error range of the faults",
            (counts, pageSize) -> EstimateNotes.error(counts.faults(), counts.faultRange()),
            false);

    /** What the plan's options make worth showing, beyond those above. */
    static List<ComparisonMeasure> extras(ComparisonPlan plan, boolean showWork) {
        ManagerSettings mechanisms = plan.settings().mechanisms();
        List<ComparisonMeasure> measures = new ArrayList<>();
        if (mechanisms.precleanPeriod() > 0 || mechanisms.daemon() != null) {
            measures.add(of("waited for", "Write-backs that a fault waited for", Count.WAITED_WRITES));
            measures.add(of("background", "Write-backs in the background", Count.BACKGROUND_WRITES));
            measures.add(of(
                    "wasted writes", "Background writes wasted on pages that were dirtied again", Count.WASTED_WRITES));
        }
        if (mechanisms.prefetches()) {
            measures.add(of("useful prefetches", "Useful prefetches, each a fault saved", Count.USEFUL_PREFETCHES));
            measures.add(of("wasted prefetches", "Wasted prefetches, never used", Count.WASTED_PREFETCHES));
        }
        if (mechanisms.emulatesReferenceBits()
                || showWork
                || plan.policies().stream()
                        .allMatch(policy -> policy.type().traits().has(Traits.Feature.SOFT_FAULTS))) {
            measures.add(of("soft faults", "Soft faults", Count.SOFT_FAULTS));
        }
        if (plan.sharings().stream().anyMatch(sharing -> sharing.allocation() == Allocation.BALANCED)) {
            measures.add(of("suspensions", "Suspensions", Count.SUSPENSIONS));
        }
        if (plan.pageSizes().size() > 1) {
            measures.add(new ComparisonMeasure(
                    "paged",
                    "Bytes paged in again and written back",
                    (counts, pageSize) -> Sizes.format(counts.traffic() * pageSize),
                    true));
        }
        Device device = plan.device();
        if (device != null) {
            measures.add(new ComparisonMeasure(
                    "waiting",
                    "Time spent waiting, on " + device.name(),
                    (counts, pageSize) -> Text.seconds(device.waitSeconds(counts, pageSize)),
                    true));
        }
        if (showWork) {
            measures.add(new ComparisonMeasure(
                    "scanned/fault",
                    "Frames scanned per fault",
                    (counts, pageSize) -> Text.ratio(counts.scannedPerFault()),
                    false));
            measures.add(new ComparisonMeasure(
                    "moves/reference",
                    "List moves per reference",
                    (counts, pageSize) -> Text.ratio(counts.movesPerReference()),
                    false));
        }
        return measures;
    }

    private static ComparisonMeasure of(String column, String title, Count count) {
        return new ComparisonMeasure(column, title, (counts, pageSize) -> Text.number(counts.get(count)), true);
    }
}
