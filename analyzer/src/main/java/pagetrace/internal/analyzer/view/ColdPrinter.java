package pagetrace.internal.analyzer.view;

import java.util.List;
import java.util.stream.Stream;
import pagetrace.internal.analyzer.findings.ColdFindings;
import pagetrace.internal.analyzer.message.Text;
import pagetrace.internal.analyzer.output.Grid;
import pagetrace.internal.analyzer.output.NamedValues;
import pagetrace.internal.analyzer.output.Printer;
import pagetrace.internal.analyzer.output.TextDocument;
import pagetrace.internal.analyzer.sizing.ColdMemory;
import pagetrace.internal.trace.option.Sizes;

/**
 * Prints the memory that a program kept and did not use.
 *
 * @param top the rows of a table; JSON and CSV have all
 */
public record ColdPrinter(ColdFindings findings, int top) {
    public void print(Printer printer) {
        TraceHeading heading = new TraceHeading(findings.trace(), 0);
        ColdMemory cold = findings.cold();
        printer.print(
                document -> text(heading, document),
                () -> heading.json().withAll(values(Integer.MAX_VALUE)),
                () -> Stream.of(
                                Stream.of(row("total", new ColdMemory.Row("", cold.bytes(), 0))),
                                cold.lines().stream().map(row -> row("line", row)),
                                cold.classes().stream().map(row -> row("class", row)))
                        .flatMap(rows -> rows));
    }

    /** With at most {@code most} lines and classes. */
    public NamedValues values(int most) {
        ColdMemory cold = findings.cold();
        return new NamedValues()
                .with("coldBytes", cold.bytes())
                .with("known", cold.unknown() == null)
                .with("idleMicros", cold.idleMicros())
                .with("atMicros", cold.micros())
                .with("estimate", true)
                .with(
                        "rows",
                        cold.lines().stream()
                                .limit(most)
                                .map(ColdPrinter::values)
                                .toList())
                .with(
                        "classes",
                        cold.classes().stream()
                                .limit(most)
                                .map(ColdPrinter::values)
                                .toList())
                .with("findings", List.of(findings.total()))
                .with("notes", findings.notes());
    }

    private static NamedValues values(ColdMemory.Row row) {
        return new NamedValues()
                .with("name", row.name())
                .with("coldBytes", row.bytes())
                .with("samples", row.samples());
    }

    private static NamedValues row(String kind, ColdMemory.Row row) {
        return new NamedValues().with("kind", kind).withAll(values(row));
    }

    private void text(TraceHeading heading, TextDocument document) {
        heading.print(document);
        document.paragraph(findings.total());
        if (!findings.cold().lines().isEmpty()) {
            document.gap();
            table("allocated at", findings.cold().lines(), document);
            table("class", findings.cold().classes(), document);
        }
        findings.notes().forEach(document::paragraph);
    }

    private void table(String title, List<ColdMemory.Row> rows, TextDocument document) {
        Grid grid = Grid.ofLongNames();
        grid.row(title, List.of("cold", "share", "samples"));
        rows.stream()
                .limit(top)
                .forEach(row -> grid.row(
                        row.name(),
                        List.of(
                                Sizes.format(row.bytes()),
                                Text.percent(row.bytes(), findings.cold().bytes()),
                                Text.number(row.samples()))));
        if (rows.size() > top) {
            grid.row("(" + Text.number(rows.size() - top) + " more)", List.of());
        }
        document.grid(grid);
    }
}
