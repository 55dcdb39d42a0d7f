package pagetrace.internal.analyzer.view;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import pagetrace.internal.analyzer.analysis.CurveAnalysis;
import pagetrace.internal.analyzer.comparison.DefaultSizes;
import pagetrace.internal.analyzer.findings.EstimateNotes;
import pagetrace.internal.analyzer.findings.TheoryFindings;
import pagetrace.internal.analyzer.input.TraceInfo;
import pagetrace.internal.analyzer.message.Text;
import pagetrace.internal.analyzer.output.Grid;
import pagetrace.internal.analyzer.output.NamedValues;
import pagetrace.internal.analyzer.output.Printer;
import pagetrace.internal.analyzer.output.TextDocument;
import pagetrace.internal.trace.option.Sizes;

/** Prints fault curves. If no sizes were asked for, a table shows a few, and JSON and CSV have every one. */
public record CurvePrinter(CurveAnalysis.Result result) {
    private static final int ROWS = 24;

    public void print(Printer printer) {
        TraceHeading heading = new TraceHeading(result.trace(), result.warmup());
        printer.print(
                document -> table(heading, document),
                () -> heading.json().with("results", rows(new NamedValues()).toList()),
                () -> rows(heading.columns()));
    }

    private Stream<NamedValues> rows(NamedValues common) {
        List<Integer> all = result.sizes().isEmpty()
                ? IntStream.rangeClosed(1, result.trace().info().pages())
                        .boxed()
                        .toList()
                : result.sizes();
        return result.curves().entrySet().stream()
                .flatMap(curve -> all.stream()
                        .map(frames -> new NamedValues()
                                .with("policy", curve.getKey().label())
                                .with("frames", frames)
                                .with("memoryBytes", bytes(frames))
                                .with("faults", curve.getValue().faults(frames))
                                .with("coldFaults", curve.getValue().firstTouches())
                                .with("estimate", result.trace().info().isEstimate())
                                .withAll(common)
                                .with("sampleRate", result.trace().info().sampleRate())
                                .withAll(CommonValues.range(
                                        "faults", curve.getValue().range(frames)))));
    }

    private void table(TraceHeading heading, TextDocument document) {
        heading.print(document);
        TraceInfo info = result.trace().info();
        List<Integer> shown = result.sizes().isEmpty()
                ? DefaultSizes.upToFootprint(info.pages(), info.window(), ROWS)
                : result.sizes();
        int columns = info.isEstimate() ? 3 : 2;
        Grid grid = new Grid();
        grid.row(
                "frames",
                Stream.concat(
                                Stream.of("memory"),
                                result.curves().keySet().stream()
                                        .flatMap(policy -> Stream.of(
                                                        policy.label() + " faults", "per reference", "error")
                                                .limit(columns)))
                        .toList());
        for (int frames : shown) {
            grid.row(
                    Text.number(frames),
                    Stream.concat(
                                    Stream.of(Sizes.format(bytes(frames))),
                                    result.curves().values().stream()
                                            .flatMap(curve -> Stream.of(
                                                            Text.number(curve.faults(frames)),
                                                            Text.percent(
                                                                    curve.faults(frames),
                                                                    info.references() - result.warmup()),
                                                            EstimateNotes.error(
                                                                    curve.faults(frames), curve.range(frames)))
                                                    .limit(columns)))
                            .toList());
        }
        document.grid(grid);
        if (result.sizes().isEmpty() && shown.size() < info.pages()) {
            document.paragraph("--output csv or json has all " + Text.count(info.pages(), "size") + ".");
        }
        heading.explainRanges(document);
        heading.printNotes(document, List.copyOf(result.curves().keySet()));
        result.curves()
                .forEach((policy, curve) ->
                        document.paragraph(TheoryFindings.onlyFirstTouches(policy, curve, info.pageSize())));
    }

    private long bytes(int frames) {
        return (long) frames * result.trace().info().pageSize();
    }
}
