package pagetrace.internal.analyzer.cli.command;

import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import pagetrace.internal.analyzer.analysis.ComparisonAnalysis;
import pagetrace.internal.analyzer.analysis.ReportAnalysis;
import pagetrace.internal.analyzer.analysis.SummaryAnalysis;
import pagetrace.internal.analyzer.analysis.TraceLoader;
import pagetrace.internal.analyzer.analysis.TraceSource;
import pagetrace.internal.analyzer.cli.console.Invocation;
import pagetrace.internal.analyzer.cli.console.ReportFiles;
import pagetrace.internal.analyzer.cli.option.ReplayOptions;
import pagetrace.internal.analyzer.cli.option.ReportOptions;
import pagetrace.internal.analyzer.input.TraceInput;
import pagetrace.internal.analyzer.message.Messages;
import pagetrace.internal.analyzer.output.Printer;
import pagetrace.internal.analyzer.report.TraceReport;
import pagetrace.internal.analyzer.view.ComparisonPrinter;
import pagetrace.internal.analyzer.view.SummaryPrinter;

/** What {@code run} and {@code demo} do with the traces that they have recorded: compare the policies, write a report, and end with the summary. */
final class AfterRecording {
    private final ReplayOptions replay;
    private final ReportOptions reportOptions;
    private final ComparisonAnalysis comparison;
    private final SummaryAnalysis summary;
    private final @Nullable ReportAnalysis report;

    /** Checks the options, so that a mistake shows before the program is started. */
    AfterRecording(ReplayOptions replay, ReportOptions reportOptions) {
        this.replay = replay;
        this.reportOptions = reportOptions;
        comparison = new ComparisonAnalysis(replay.plan());
        summary = new SummaryAnalysis(
                reportOptions.application.globs, comparison.plan().settings().threads());
        report = reportOptions.analysis(comparison.plan());
    }

    /** Returns the exit status. */
    int analyze(List<String> traces, Invocation invocation) throws InterruptedException {
        Messages messages = invocation.messages();
        Printer printer = invocation.printer(replay.output.format);
        AtomicBoolean first = new AtomicBoolean(true);
        TraceLoader loader = new TraceLoader(TraceInput.DETECTED, false, invocation.storage(), messages);
        boolean needsOrigins = report != null || replay.output.format.forPeople();
        return loader.forEach(traces.stream().map(TraceSource::file).toList(), needsOrigins, trace -> {
            ComparisonAnalysis.Result compared = comparison.run(List.of(trace), messages);
            new ComparisonPrinter(compared).print(printer, replay.showWork);
            ReportAnalysis.Result reported = report == null
                    ? null
                    : report.run(trace, compared.comparisons().get(0), messages);
            if (replay.output.format.forPeople()) {
                new SummaryPrinter(reported != null ? reported.summary() : summary.run(trace, messages)).print(printer);
            }
            if (reported != null) {
                ReportFiles.write(
                        new TraceReport(reported).page(),
                        reportOptions.file(trace.name(), first.getAndSet(false)),
                        invocation);
            }
        });
    }
}
