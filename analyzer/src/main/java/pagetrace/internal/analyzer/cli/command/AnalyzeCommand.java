package pagetrace.internal.analyzer.cli.command;

import java.util.List;
import pagetrace.internal.analyzer.analysis.ComparisonAnalysis;
import pagetrace.internal.analyzer.analysis.TraceLoader;
import pagetrace.internal.analyzer.analysis.TraceSource;
import pagetrace.internal.analyzer.cli.console.Invocation;
import pagetrace.internal.analyzer.cli.option.AnalyzeOptions;
import pagetrace.internal.analyzer.input.LoadedTrace;
import pagetrace.internal.analyzer.output.Printer;
import pagetrace.internal.analyzer.view.ComparisonPrinter;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code pagetrace analyze}. */
@Command(
        name = "analyze",
        description = "Replay traces through policies and memory sizes.",
        footer = {
            "",
            "Without --policy, all that take a frame count are compared. Examples:",
            "  pagetrace analyze pagetrace-1234.ptrace --policy lru,clock --memory 16m,50%%",
            "  pagetrace analyze --refs \"1 2 3 4 1 2 5 1 2 3 4 5\" --frames 3,4",
            "  pagetrace analyze a.ptrace --policy clock --page-size 4k,64k,2m --device ssd",
            "  pagetrace analyze a.ptrace b.ptrace --policy clock --processes global,partitioned"
        })
public final class AnalyzeCommand implements Subcommand {

    @Mixin
    AnalyzeOptions options;

    @Override
    public int run(Invocation invocation) throws InterruptedException {
        List<TraceSource> sources = options.traces.sources(invocation);
        ComparisonAnalysis analysis = new ComparisonAnalysis(options.plan(sources.size()));
        TraceLoader loader = options.traces.loader(options.input(), invocation);
        Printer printer = invocation.printer(options.replay.output.format);
        if (analysis.plan().sharings().isEmpty()) {
            return loader.forEach(
                    sources,
                    trace -> new ComparisonPrinter(analysis.run(List.of(trace), invocation.messages()))
                            .print(printer, options.replay.showWork));
        }
        List<LoadedTrace> processes = sources.stream().map(loader::load).toList();
        new ComparisonPrinter(analysis.run(processes, invocation.messages())).print(printer, options.replay.showWork);
        return 0;
    }
}
