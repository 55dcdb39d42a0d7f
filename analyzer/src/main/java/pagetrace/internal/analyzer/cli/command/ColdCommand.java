package pagetrace.internal.analyzer.cli.command;

import java.util.function.LongUnaryOperator;
import org.jspecify.annotations.Nullable;
import pagetrace.internal.analyzer.analysis.ColdAnalysis;
import pagetrace.internal.analyzer.cli.console.Invocation;
import pagetrace.internal.analyzer.cli.option.ApplicationOption;
import pagetrace.internal.analyzer.cli.option.OutputOption;
import pagetrace.internal.analyzer.cli.option.Shares;
import pagetrace.internal.analyzer.cli.option.TraceArgument;
import pagetrace.internal.analyzer.findings.ColdFindings;
import pagetrace.internal.analyzer.input.LoadedTrace;
import pagetrace.internal.analyzer.message.Failure;
import pagetrace.internal.analyzer.view.ColdPrinter;
import pagetrace.internal.trace.option.Times;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code pagetrace cold}. */
@Command(
        name = "cold",
        description = "Show the memory that stayed live while the program did not touch it.",
        footer = {"", "Example: pagetrace cold a.ptrace --idle 30s"})
public final class ColdCommand implements Subcommand {
    @Mixin
    TraceArgument trace;

    @Option(
            names = "--idle",
            paramLabel = "TIME",
            description =
                    "How long memory must go untouched: a share of the recording, or a time such as 30s. Default: 50%%.")
    @Nullable
    String idle;

    @Option(names = "--top", paramLabel = "N", description = "The tables' rows. Default: ${DEFAULT-VALUE}.")
    int top = 10;

    @Mixin
    ApplicationOption application;

    @Mixin
    OutputOption output;

    @Override
    public int run(Invocation invocation) {
        Failure.requireAtLeast("--top", top, 1);
        String text = idle;
        ColdAnalysis analysis = new ColdAnalysis(
                text == null ? ColdAnalysis.HALF_OF_THE_RECORDING : Failure.parsing("--idle: ", () -> idleTime(text)),
                application.globs);
        try (LoadedTrace loaded = trace.loader(invocation).loadAttributed(trace.source(invocation))) {
            new ColdPrinter(new ColdFindings(loaded, analysis.run(loaded), application.globs), top)
                    .print(invocation.printer(output.format));
        }
        return 0;
    }

    private static LongUnaryOperator idleTime(String text) {
        double share = text.endsWith("%") ? Shares.parse(text, 1) : 0;
        long micros = text.endsWith("%") ? 0 : Times.parse(text).toMillis() * 1_000;
        if (share == 0 && micros == 0) {
            throw new IllegalArgumentException("it must be above zero");
        }
        return recorded -> micros + Math.round(share * (double) recorded);
    }
}
