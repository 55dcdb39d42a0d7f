package pagetrace.internal.analyzer.view;

import java.util.List;
import pagetrace.internal.analyzer.analysis.BoundAnalysis;
import pagetrace.internal.analyzer.comparison.CompetitiveRatio;
import pagetrace.internal.analyzer.findings.TheoryFindings;
import pagetrace.internal.analyzer.message.Text;
import pagetrace.internal.analyzer.output.Grid;
import pagetrace.internal.analyzer.output.NamedValues;
import pagetrace.internal.analyzer.output.Printer;
import pagetrace.internal.analyzer.output.TextDocument;

/** Prints the (h,k) comparison. */
public record BoundPrinter(BoundAnalysis.Result result) {
    public void print(Printer printer) {
        TraceHeading heading = new TraceHeading(List.of(result.trace()), result.warmup(), result.starred());
        printer.print(
                document -> table(heading, document),
                () -> heading.json()
                        .with(
                                "results",
                                result.ratios().stream()
                                        .map(each -> fields(each).withAll(CommonValues.timeUnit(each.policy())))
                                        .toList()),
                () -> result.ratios().stream()
                        .map(each -> fields(each)
                                .with("params", each.policy().parameters())
                                .withAll(heading.columns())));
    }

    private static NamedValues fields(CompetitiveRatio each) {
        return new NamedValues()
                .with("policy", each.policy().type().name())
                .with("params", each.policy().values())
                .with("frames", each.k())
                .with("faults", each.faults())
                .with("optFrames", each.h())
                .with("optFaults", each.optimalFaults())
                .with("ratio", each.ratio())
                .with("bound", each.bound())
                .with("withinBound", each.withinBound());
    }

    private void table(TraceHeading heading, TextDocument document) {
        heading.print(document);
        document.paragraph("A policy with k frames against OPT with h");
        Grid grid = new Grid();
        grid.row("policy", List.of("k", "faults", "h", "OPT's faults", "ratio", "k/(k-h+1)"));
        result.ratios()
                .forEach(each -> grid.row(
                        heading.label(each.policy()),
                        List.of(
                                Text.number(each.k()),
                                Text.number(each.faults()),
                                Text.number(each.h()),
                                Text.number(each.optimalFaults()),
                                Text.ratio(each.ratio()),
                                Text.ratio(each.bound()))));
        document.grid(grid);
        document.paragraph(
                "The ratio is the policy's faults divided by OPT's. LRU, FIFO and CLOCK are proven to stay within k/(k-h+1) times OPT's faults, plus k.");
        heading.printNotes(
                document,
                result.ratios().stream()
                        .map(CompetitiveRatio::policy)
                        .distinct()
                        .toList());
        document.gap();
        document.paragraph(TheoryFindings.bound(result.ratios()));
    }
}
