package pagetrace.internal.analyzer.report;

import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import pagetrace.internal.analyzer.findings.DifferenceFindings;
import pagetrace.internal.analyzer.hotspots.Difference;
import pagetrace.internal.analyzer.output.NamedValues;
import pagetrace.internal.analyzer.view.DifferencePrinter;

/** The report on two traces. */
public record DifferenceReport(Difference difference) {
    public HtmlPage page() {
        DifferencePrinter printer = new DifferencePrinter(difference, 0);
        String title = "A: " + difference.a().name() + ", B: " + difference.b().name();
        NamedValues data = new NamedValues()
                .with("title", title)
                .with("findings", new DifferenceFindings(difference).sentences())
                .with("pageSize", difference.a().info().pageSize())
                .with("difference", printer.fields(TraceReport.MOST_ROWS))
                .with(
                        "about",
                        Stream.of(difference.a(), difference.b())
                                .map(trace -> AboutSection.of(
                                        trace,
                                        difference.warmup(),
                                        List.of(difference.policy()),
                                        difference.dependsOnWindow() ? Set.of(difference.policy()) : Set.of(),
                                        ""))
                                .toList());
        return new HtmlPage("pagetrace: " + title, data);
    }
}
