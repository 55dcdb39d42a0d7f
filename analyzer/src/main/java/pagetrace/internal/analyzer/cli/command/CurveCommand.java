package pagetrace.internal.analyzer.cli.command;

import pagetrace.internal.analyzer.analysis.CurveAnalysis;
import pagetrace.internal.analyzer.cli.console.Invocation;
import pagetrace.internal.analyzer.cli.option.OutputOption;
import pagetrace.internal.analyzer.cli.option.SampleOption;
import pagetrace.internal.analyzer.cli.option.SizeOptions;
import pagetrace.internal.analyzer.cli.option.SweepOptions;
import pagetrace.internal.analyzer.cli.option.TraceArguments;
import pagetrace.internal.analyzer.message.Failure;
import pagetrace.internal.analyzer.output.Printer;
import pagetrace.internal.analyzer.policy.PolicyParser;
import pagetrace.internal.analyzer.replay.manager.ManagerSettings;
import pagetrace.internal.analyzer.view.CurvePrinter;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code pagetrace curve}. */
@Command(
        name = "curve",
        description = "Compute the exact faults of LRU and OPT at every size, each in one pass.",
        footer = {"", "Example: pagetrace curve pagetrace-1234.ptrace --output csv"})
public final class CurveCommand implements Subcommand {

    @Mixin
    TraceArguments traces;

    @Option(names = "--policy", paramLabel = "LIST", description = "lru, opt or both. Default: both.")
    String policies = "lru,opt";

    @Mixin
    SizeOptions sizes;

    @Mixin
    SweepOptions sweep;

    @Mixin
    OutputOption output;

    @Mixin
    SampleOption sample;

    @Override
    public int run(Invocation invocation) throws InterruptedException {
        CurveAnalysis analysis = new CurveAnalysis(
                Failure.parsing("", () -> PolicyParser.DEFAULTS.parseList(policies)),
                sizes.sizes(),
                !output.format.forPeople(),
                sweep.settings(ManagerSettings.NONE));
        Printer printer = invocation.printer(output.format);
        return traces.loader(traces.input.input().sampled(sample.rate()), invocation)
                .forEach(
                        traces.sources(invocation),
                        trace -> new CurvePrinter(analysis.run(trace, invocation.messages())).print(printer));
    }
}
