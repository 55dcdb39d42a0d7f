package pagetrace.internal.analyzer.cli.command;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import pagetrace.internal.analyzer.analysis.DiffAnalysis;
import pagetrace.internal.analyzer.analysis.ReportAnalysis;
import pagetrace.internal.analyzer.analysis.TraceLoader;
import pagetrace.internal.analyzer.analysis.TraceSource;
import pagetrace.internal.analyzer.cli.console.Invocation;
import pagetrace.internal.analyzer.cli.console.OutputFile;
import pagetrace.internal.analyzer.cli.console.ReportFiles;
import pagetrace.internal.analyzer.cli.option.OutputOption;
import pagetrace.internal.analyzer.cli.option.PolicyOptions;
import pagetrace.internal.analyzer.cli.option.Shares;
import pagetrace.internal.analyzer.cli.option.SizeOptions;
import pagetrace.internal.analyzer.cli.option.SweepOptions;
import pagetrace.internal.analyzer.cli.option.TraceArguments;
import pagetrace.internal.analyzer.findings.DifferenceFindings;
import pagetrace.internal.analyzer.hotspots.Difference;
import pagetrace.internal.analyzer.input.LoadedTrace;
import pagetrace.internal.analyzer.message.Failure;
import pagetrace.internal.analyzer.message.Text;
import pagetrace.internal.analyzer.replay.manager.ManagerSettings;
import pagetrace.internal.analyzer.report.DifferenceReport;
import pagetrace.internal.analyzer.view.DifferencePrinter;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code pagetrace diff}. */
@Command(
        name = "diff",
        description = "Compare two traces: their curves, and the classes and sites that changed most.",
        footer = {
            "",
            "The default policy is lru. Example, for a build:",
            "  pagetrace diff old.ptrace new.ptrace --memory 64m --threshold 10%%"
        })
public final class DiffCommand implements Subcommand {

    @Mixin
    TraceArguments traces;

    @Option(
            names = {"--threshold", "--fail-above"},
            paramLabel = "SHARE",
            description = "Exit with 1 if, at any size, the second has over this share more faults, as 10%%.")
    @Nullable
    String threshold;

    @Option(
            names = {"-o", "--report"},
            paramLabel = "FILE",
            description = "Also write an HTML report.")
    @Nullable
    String report;

    @Option(
            names = "--top",
            paramLabel = "N",
            description = "The classes and sites in the table. Default: ${DEFAULT-VALUE}.")
    int top = 10;

    @Mixin
    PolicyOptions policies;

    @Mixin
    SizeOptions sizes;

    @Mixin
    SweepOptions sweep;

    @Mixin
    OutputOption output;

    @Override
    public int run(Invocation invocation) throws InterruptedException {
        if (traces.files.size() != 2) {
            throw Failure.usage("diff needs two traces, as in: pagetrace diff old.ptrace new.ptrace");
        }
        Failure.requireAtLeast("--top", top, 1);
        String text = threshold;
        double allowed = text == null
                ? Double.POSITIVE_INFINITY
                : Failure.parsing("--threshold: ", () -> Shares.parse(text, Double.MAX_VALUE));
        DiffAnalysis analysis = new DiffAnalysis(policies.one(), sizes.sizes(), sweep.settings(ManagerSettings.NONE));
        PolicyOptions.refuseVariable(List.of(analysis.policy()), "diff");
        if (report != null && analysis.sizes().size() > ReportAnalysis.MOST_RESULTS) {
            throw Failure.usage("a report holds at most " + Text.count(ReportAnalysis.MOST_RESULTS, "size"));
        }
        List<TraceSource> sources = traces.sources(invocation);
        OutputFile file = report == null ? null : new OutputFile(report, sources);
        TraceLoader loader = traces.loader(invocation);
        try (LoadedTrace a = loader.loadAttributed(sources.get(0));
                LoadedTrace b = loader.loadAttributed(sources.get(1))) {
            Difference difference = analysis.run(a, b, invocation.messages());
            if (file == null || !file.isStandardOutput()) {
                new DifferencePrinter(difference, top).print(invocation.printer(output.format));
            }
            if (file != null) {
                ReportFiles.write(new DifferenceReport(difference).page(), file, invocation);
            }
            Optional<String> regression = new DifferenceFindings(difference).regression(allowed);
            if (regression.isPresent()) {
                throw Failure.of(regression.get() + ", over the threshold of " + text);
            }
        }
        return 0;
    }
}
