package pagetrace.internal.analyzer.cli.command;

import java.util.List;
import pagetrace.internal.analyzer.analysis.Conversion;
import pagetrace.internal.analyzer.analysis.TraceSource;
import pagetrace.internal.analyzer.cli.console.Invocation;
import pagetrace.internal.analyzer.cli.console.OutputFile;
import pagetrace.internal.analyzer.cli.option.SelectionOptions;
import pagetrace.internal.analyzer.cli.option.TraceArgument;
import pagetrace.internal.analyzer.export.ExportFormat;
import pagetrace.internal.analyzer.input.LoadedTrace;
import pagetrace.internal.analyzer.message.Failure;
import pagetrace.internal.analyzer.message.Text;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code pagetrace convert}. */
@Command(
        name = "convert",
        description = "Write a trace, or a part of it, in another format.",
        footer = {
            "",
            "Examples:",
            "  pagetrace convert a.ptrace --to oracle-general -o a.oracleGeneral.bin",
            "  pagetrace convert a.ptrace --to csv --thread main --from 2s --until 3s -o a.csv.gz"
        })
public final class ConvertCommand implements Subcommand {

    @Option(names = "--to", required = true, paramLabel = "FORMAT", description = "${COMPLETION-CANDIDATES}.")
    ExportFormat format;

    @Option(
            names = "-o",
            required = true,
            paramLabel = "FILE",
            description = "The output; - is standard output. A name in .gz, .zst or .xz is compressed.")
    String output;

    @Option(names = "--no-marks", description = "With --to pages: plain numbers, with no w for writes.")
    boolean noMarks;

    @Mixin
    SelectionOptions part;

    @Mixin
    TraceArgument trace;

    @Override
    public int run(Invocation invocation) {
        Failure.requireWith("--no-marks", noMarks, "--to pages", format == ExportFormat.PAGES);
        Conversion conversion = new Conversion(part.selection(), format, !noMarks);
        TraceSource source = trace.source(invocation);
        OutputFile file = new OutputFile(output, List.of(source));
        try (LoadedTrace whole = trace.loader(invocation).loadAttributed(source)) {
            Conversion.Result written =
                    conversion.run(whole, content -> file.write(invocation.streams(), content), invocation.messages());
            if (!file.isStandardOutput()) {
                invocation
                        .messages()
                        .say("wrote " + output + " (" + format + ", from " + written.from() + "): "
                                + Text.count(written.references(), "reference") + " to "
                                + Text.count(written.pages(), "page"));
            }
        }
        return 0;
    }
}
