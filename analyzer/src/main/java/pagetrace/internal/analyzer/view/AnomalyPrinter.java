package pagetrace.internal.analyzer.view;

import java.util.Comparator;
import java.util.List;
import pagetrace.internal.analyzer.analysis.AnomalyAnalysis;
import pagetrace.internal.analyzer.comparison.Anomaly;
import pagetrace.internal.analyzer.findings.TheoryFindings;
import pagetrace.internal.analyzer.message.Text;
import pagetrace.internal.analyzer.output.Grid;
import pagetrace.internal.analyzer.output.NamedValues;
import pagetrace.internal.analyzer.output.Printer;
import pagetrace.internal.analyzer.output.TextDocument;
import pagetrace.internal.analyzer.policy.PolicyChoice;

/** Prints a search for Belady's anomaly. */
public record AnomalyPrinter(AnomalyAnalysis.Result result) {
    private static final int SHOWN = 10;

    public void print(Printer printer) {
        TraceHeading heading = new TraceHeading(List.of(result.trace()), result.warmup(), result.starred());
        result.found().keySet().stream()
                .limit(1)
                .forEach(policy -> printer.announceColumns(row(new Anomaly(policy, 0, 0, 0, 0), heading)));
        printer.print(
                document -> table(heading, document),
                () -> heading.json()
                        .with("frames", result.sizes())
                        .with(
                                "results",
                                result.found().entrySet().stream()
                                        .map(each -> policy(each.getKey())
                                                .withAll(CommonValues.timeUnit(each.getKey()))
                                                .with(
                                                        "anomalies",
                                                        each.getValue().stream()
                                                                .map(AnomalyPrinter::fields)
                                                                .toList()))
                                        .toList()),
                () -> result.found().values().stream().flatMap(List::stream).map(anomaly -> row(anomaly, heading)));
    }

    private static NamedValues row(Anomaly anomaly, TraceHeading heading) {
        return policy(anomaly.policy())
                .with("params", anomaly.policy().parameters())
                .withAll(fields(anomaly))
                .withAll(heading.columns());
    }

    private static NamedValues policy(PolicyChoice policy) {
        return new NamedValues().with("policy", policy.type().name()).with("params", policy.values());
    }

    private static NamedValues fields(Anomaly anomaly) {
        return new NamedValues()
                .with("frames", anomaly.frames())
                .with("faults", anomaly.faults())
                .with("moreFrames", anomaly.moreFrames())
                .with("moreFaults", anomaly.moreFaults());
    }

    private void table(TraceHeading heading, TextDocument document) {
        heading.print(document);
        Grid grid = new Grid();
        grid.row("policy", List.of("frames", "faults", "more frames", "more faults", "rise"));
        result.found().values().stream()
                .flatMap(anomalies -> anomalies.stream()
                        .sorted(Comparator.comparingDouble(Anomaly::rise).reversed())
                        .limit(SHOWN))
                .forEach(anomaly -> grid.row(
                        heading.label(anomaly.policy()),
                        List.of(
                                Text.number(anomaly.frames()),
                                Text.number(anomaly.faults()),
                                Text.number(anomaly.moreFrames()),
                                Text.number(anomaly.moreFaults()),
                                Text.percent(anomaly.moreFaults() - anomaly.faults(), anomaly.faults()))));
        if (result.found().values().stream().anyMatch(anomalies -> !anomalies.isEmpty())) {
            document.paragraph("More faults with more memory, steepest first; the rise is a share of the fewer faults");
            document.grid(grid);
        }
        heading.printNotes(document, List.copyOf(result.found().keySet()));
        document.paragraph("Compared " + Text.count(result.sizes().size(), "size") + " from "
                + Text.number(result.sizes().get(0)) + " to "
                + Text.count(result.sizes().get(result.sizes().size() - 1), "frame") + ", each with the next.");
        result.found()
                .forEach((policy, anomalies) -> document.paragraph(
                        heading.label(policy) + TheoryFindings.anomalies(policy, anomalies.size(), SHOWN)));
    }
}
