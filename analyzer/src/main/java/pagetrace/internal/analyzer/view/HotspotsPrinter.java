package pagetrace.internal.analyzer.view;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.ToLongFunction;
import pagetrace.internal.analyzer.analysis.HotspotsAnalysis;
import pagetrace.internal.analyzer.findings.HotspotFindings;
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
                        .with("total", fields(HotspotRow.sum("total", rows)))
                        .with("rows", rows.stream().map(HotspotsPrinter::fields).toList()),
                () -> rows.stream()
                        .map(row -> fields(row)
                                .withAll(identity())
                                .with("params", result.hotspots().policy().parameters())
                                .with("trace", result.trace().name())
                                .withAll(estimate())));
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
        document.paragraph("By " + result.grouping() + ", under " + heading.label(policy)
                + (policy.variable()
                        ? ""
                        : " with "
                                + Text.memory(
                                        result.hotspots().frames(),
                                        result.trace().info().pageSize()))
                + ", most faults first");
        HotspotRow total = HotspotRow.sum("total", rows);
        List<HotspotRow> shown = new ArrayList<>(rows.subList(0, Math.min(top, rows.size())));
        if (rows.size() > top) {
            shown.add(HotspotRow.sum("(" + Text.number(rows.size() - top) + " more)", rows.subList(top, rows.size())));
        }
        shown.add(total);
        Grid grid = Grid.ofLongNames();
        grid.row(
                result.grouping().toString(), List.of("faults", "share", "first touches", "write-backs", "references"));
        shown.forEach(row -> grid.row(
                row.name(),
                List.of(
                        Text.number(row.faults()),
                        Text.percent(row.faults(), total.faults()),
                        Text.number(row.firstTouches()),
                        Text.number(row.writeBacks()),
                        Text.number(row.references()))));
        document.grid(grid);
        document.paragraph(
                "A share is of all faults. A page's first touch is one of them. A write-back counts for the access that made the page dirty.");
        if (!HotspotFindings.note(result.trace(), result.hotspots(), result.grouping())
                .isEmpty()) {
            document.paragraph(HotspotFindings.note(result.trace(), result.hotspots(), result.grouping()));
        }
        if (result.trace().info().isEstimate()) {
            document.paragraph(
                    "A row with few faults rests on few pages of the sample, and is rough. 'pagetrace analyze' gives the error range of the total.");
        }
        heading.printNotes(document, List.of(policy));
    }
}
