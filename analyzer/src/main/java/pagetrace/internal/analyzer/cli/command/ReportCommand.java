package pagetrace.internal.analyzer.cli.command;

import java.util.List;
import org.jspecify.annotations.Nullable;
import pagetrace.internal.analyzer.analysis.ReportAnalysis;
import pagetrace.internal.analyzer.analysis.TraceSource;
import pagetrace.internal.analyzer.cli.console.Invocation;
import pagetrace.internal.analyzer.cli.console.OutputFile;
import pagetrace.internal.analyzer.cli.console.ReportFiles;
import pagetrace.internal.analyzer.cli.option.ApplicationOption;
import pagetrace.internal.analyzer.cli.option.ManagerOptions;
import pagetrace.internal.analyzer.cli.option.PolicyOptions;
import pagetrace.internal.analyzer.cli.option.SizeOptions;
import pagetrace.internal.analyzer.cli.option.SweepOptions;
import pagetrace.internal.analyzer.cli.option.TraceArgument;
import pagetrace.internal.analyzer.comparison.ComparisonPlan;
import pagetrace.internal.analyzer.input.LoadedTrace;
import pagetrace.internal.analyzer.policy.PolicyChoice;
import pagetrace.internal.analyzer.replay.manager.ManagerSettings;
import pagetrace.internal.analyzer.report.TraceReport;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code pagetrace report}. */
@Command(
        name = "report",
        description = "Write one HTML page, with charts, that works offline.",
        footer = {
            "",
            "Without --policy, all are compared, or on a long trace the common ones.",
            "For two traces, see diff -o.",
            "Example: pagetrace report pagetrace-1234.ptrace -o report.html"
        })
public final class ReportCommand implements Subcommand {

    @Mixin
    TraceArgument trace;

    @Option(
            names = "-o",
            paramLabel = "FILE",
            description = "The page; - is standard output. Default: beside the trace.")
    @Nullable
    String output;

    @Mixin
    PolicyOptions policies;

    @Mixin
    SizeOptions sizes;

    @Mixin
    SweepOptions sweep;

    @Mixin
    ManagerOptions manager;

    @Mixin
    ApplicationOption application;

    @Override
    public int run(Invocation invocation) throws InterruptedException {
        ManagerSettings mechanisms = manager.mechanisms();
        List<PolicyChoice> choices = mechanisms.managesFrames() ? policies.withFrameCounts("all") : policies.or("all");
        ReportAnalysis analysis = new ReportAnalysis(
                new ComparisonPlan(
                        choices, sizes.sizes(), List.of(), List.of(), sweep.settings(mechanisms), manager.device()),
                application.globs);
        TraceSource source = trace.source(invocation);
        OutputFile file = new OutputFile(
                output != null ? output : ReportFiles.beside(source.isFile() ? source.name() : "report"),
                List.of(source));
        try (LoadedTrace loaded = trace.loader(invocation).loadAttributed(source)) {
            ReportFiles.write(
                    new TraceReport((policies.policies.isEmpty()
                                            ? analysis.shortenedFor(loaded, invocation.messages())
                                            : analysis)
                                    .run(loaded, invocation.messages()))
                            .page(),
                    file,
                    invocation);
        }
        return 0;
    }
}
