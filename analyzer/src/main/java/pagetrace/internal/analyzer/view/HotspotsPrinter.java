package pagetrace.internal.analyzer.view;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.ToLongFunction;
import pagetrace.internal.analyzer.analysis.HotspotsAnalysis;
import pagetrace.internal.analyzer.findings.EstimateNotes;
import pagetrace.internal.analyzer.findings.HotspotFindings;
import pagetrace.internal.analyzer.hotspots.ClassFilter;
import pagetrace.internal.analyzer.hotspots.Grouping;
import pagetrace.internal.analyzer.hotspots.HotspotRow;
import pagetrace.internal.analyzer.message.Text;
import pagetrace.internal.analyzer.output.Grid;
import pagetrace.internal.analyzer.output.NamedValues;
import pagetrace.internal.analyzer.output.Printer;
import pagetrace.internal.analyzer.output.TextDocument;
import pagetrace.internal.analyzer.policy.PolicyChoice;

/**
 * Prints who causes the faults.
 *
 * @param top the rows of a table; JSON and CSV have all
 */
public record HotspotsPrinter(HotspotsAnalysis.Result result, int top) {
    public void print(Printer printer) {
        TraceHeading heading = new TraceHeading(
                List.of(result.trace()),
                result.warmup(),
                result.hotspots().dependsOnWindow() ? Set.of(result.hotspots().policy()) : Set.of());
        List<HotspotRow> rows = result.hotspots().rows(result.grouping());
        printer.print(
                document -> table(heading, rows, document),
                () -> heading.json()
                        .withAll(identity())
                        .withAll(CommonValues.timeUnit(result.hotspots().policy()))
                        .withAll(estimate())
                        .with("note", HotspotFindings.note(result.trace(), result.hotspots(), result.grouping()))
                        .with("classes", result.hotspots().filter().globs())
                        .with("allFaults", result.hotspots().allFaults())
                        .with(
                                "total",
                                fields(result.hotspots().total(result.grouping()))
                                        .withAll(range(result.hotspots().total(result.grouping()))))
                        .with(
                                "rows",
                                rows.stream()
                                        .map(row -> fields(row).withAll(range(row)))
                                        .toList()),
                () -> rows.stream()
                        .map(row -> fields(row)
                                .withAll(identity())
                                .with("params", result.hotspots().policy().parameters())
                                .with("trace", result.trace().name())
                                .withAll(estimate())
                                .withAll(range(row))));
    }

    /** One line a stack, with its weight, as flame-graph tools take them. */
    public void printCollapsed(ToLongFunction<HotspotRow> weight, Writer out) throws IOException {
        for (HotspotRow row : result.hotspots().rows(Grouping.STACK)) {
            if (weight.applyAsLong(row) > 0) {
                out.write(Text.inert(row.name()) + " " + weight.applyAsLong(row) + "\n");
            }
        }
        out.flush();
    }

    public static NamedValues fields(HotspotRow row) {
        return new NamedValues()
                .with("name", row.name())
                .with("references", row.references())
                .with("faults", row.faults())
                .with("coldFaults", row.firstTouches())
                .with("writeBacks", row.writeBacks());
    }

    private static NamedValues range(HotspotRow row) {
        return CommonValues.range("faults", row.faultRange());
    }

    private NamedValues estimate() {
        return new NamedValues()
                .with("estimate", result.trace().info().isEstimate() || result.grouping() == Grouping.ALLOCATION)
                .with("sampleRate", result.trace().info().sampleRate());
    }

    private NamedValues identity() {
        return new NamedValues()
                .with("by", result.grouping().toString())
                .with("sampled", result.grouping().usesStacks())
                .with("policy", result.hotspots().policy().type().name())
                .with("params", result.hotspots().policy().values())
                .with(
                        "frames",
                        result.hotspots().policy().variable()
                                ? null
                                : result.hotspots().frames());
    }

    private void table(TraceHeading heading, List<HotspotRow> rows, TextDocument document) {
        heading.print(document);
        PolicyChoice policy = result.hotspots().policy();
        ClassFilter filter = result.hotspots().filter();
        document.paragraph("By " + result.grouping() + (filter.narrows() ? " for " + filter : "") + ", under "
                + heading.label(policy)
                + (policy.variable()
                        ? ""
                        : " with "
                                + Text.memory(
                                        result.hotspots().frames(),
                                        result.trace().info().pageSize()))
                + ", most faults first");
        HotspotRow total = result.hotspots().total(result.grouping());
        List<HotspotRow> shown = new ArrayList<>(rows.subList(0, Math.min(top, rows.size())));
        if (rows.size() > top) {
            shown.add(HotspotRow.sum("(" + Text.number(rows.size() - top) + " more)", rows.subList(top, rows.size())));
        }
        shown.add(total);
        document.grid(grid(shown));
        document.paragraph(
                "A share is of all " + Text.count(result.hotspots().allFaults(), "fault")
                        + ". A page's first touch is one of them. A write-back counts for the access that made the page dirty.");
        if (!HotspotFindings.note(result.trace(), result.hotspots(), result.grouping())
                .isEmpty()) {
            document.paragraph(HotspotFindings.note(result.trace(), result.hotspots(), result.grouping()));
        }
        if (result.hotspots().hasRanges()) {
            heading.explainRanges(document);
        } else if (result.trace().info().isEstimate()) {
            document.paragraph(
                    "A row with few faults rests on few pages of the sample, and is rough. 'pagetrace analyze' gives the error range of the total.");
        }
        heading.printNotes(document, List.of(policy));
    }

    /** A trap's references say little, so the error takes their column. */
    private Grid grid(List<HotspotRow> rows) {
        boolean ranges = result.hotspots().hasRanges();
        Grid grid = Grid.ofLongNames();
        grid.row(
                result.grouping().toString(),
                ranges
                        ? List.of("faults", "error", "share", "first touches", "write-backs")
                        : List.of("faults", "share", "first touches", "write-backs", "references"));
        for (HotspotRow row : rows) {
            List<String> cells = new ArrayList<>(List.of(
                    Text.number(row.faults()),
                    Text.percent(row.faults(), result.hotspots().allFaults()),
                    Text.number(row.firstTouches()),
                    Text.number(row.writeBacks())));
            if (ranges) {
                cells.add(1, EstimateNotes.error(row.faults(), row.faultRange()));
            } else {
                cells.add(Text.number(row.references()));
            }
            grid.row(row.name(), cells);
        }
        return grid;
    }
}
