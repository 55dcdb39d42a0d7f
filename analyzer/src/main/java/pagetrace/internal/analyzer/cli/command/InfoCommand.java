package pagetrace.internal.analyzer.cli.command;

import java.util.List;
import org.jspecify.annotations.Nullable;
import pagetrace.internal.analyzer.analysis.TraceLoader;
import pagetrace.internal.analyzer.analysis.TraceSource;
import pagetrace.internal.analyzer.cli.console.Invocation;
import pagetrace.internal.analyzer.cli.option.InputOptions;
import pagetrace.internal.analyzer.cli.option.OutputOption;
import pagetrace.internal.analyzer.input.RecordingInfo;
import pagetrace.internal.analyzer.input.TraceInfo;
import pagetrace.internal.analyzer.message.Endings;
import pagetrace.internal.analyzer.message.Failure;
import pagetrace.internal.analyzer.view.InfoPrinter;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code pagetrace info}. */
@Command(name = "info", description = "Show what a trace holds and how it was recorded.")
public final class InfoCommand implements Subcommand {

    @Parameters(paramLabel = "TRACE", arity = "0..1", description = "A trace file; - is standard input.")
    @Nullable
    String file;

    @Mixin
    InputOptions input;

    @Mixin
    OutputOption output;

    @Override
    public int run(Invocation invocation) {
        TraceSource source = input.sources(
                        file == null ? List.of() : List.of(file),
                        invocation.streams().in())
                .get(0);
        TraceInfo trace =
                new TraceLoader(input.input(), false, invocation.storage(), invocation.messages()).describe(source);
        InfoPrinter.print(
                source.name(), trace, output.format, invocation.streams().out());
        RecordingInfo recording = trace.recording();
        if (!trace.complete()) {
            String problem = source.name() + ": " + Endings.describe(recording.ending());
            if (recording.ending().damaged()) {
                throw Failure.of(problem);
            }
            invocation.messages().warn(problem);
        }
        return 0;
    }
}
