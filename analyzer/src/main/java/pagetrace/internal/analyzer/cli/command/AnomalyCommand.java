package pagetrace.internal.analyzer.cli.command;

import pagetrace.internal.analyzer.analysis.AnomalyAnalysis;
import pagetrace.internal.analyzer.cli.console.Invocation;
import pagetrace.internal.analyzer.cli.option.OutputOption;
import pagetrace.internal.analyzer.cli.option.PolicyOptions;
import pagetrace.internal.analyzer.cli.option.SizeOptions;
import pagetrace.internal.analyzer.cli.option.SweepOptions;
import pagetrace.internal.analyzer.cli.option.TraceArguments;
import pagetrace.internal.analyzer.message.Failure;
import pagetrace.internal.analyzer.output.Printer;
import pagetrace.internal.analyzer.replay.manager.ManagerSettings;
import pagetrace.internal.analyzer.view.AnomalyPrinter;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code pagetrace anomaly}. */
@Command(
        name = "anomaly",
        description = "Search for Belady's anomaly: more faults with more memory.",
        footer = {
            "",
            "The default policy is fifo. Example:",
            "  pagetrace anomaly --refs \"1 2 3 4 1 2 5 1 2 3 4 5\" --policy fifo,clock --frames 1-5"
        })
public final class AnomalyCommand implements Subcommand {

    @Mixin
    TraceArguments traces;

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
        AnomalyAnalysis analysis = new AnomalyAnalysis(
                policies.withFrameCounts("fifo"), sizes.sizes(), sweep.settings(ManagerSettings.NONE));
        if (analysis.sizes().size() == 1) {
            throw Failure.usage("an anomaly needs two sizes or more; give a range, as in --frames 3-12");
        }
        Printer printer = invocation.printer(output.format);
        return traces.loader(invocation)
                .forEach(
                        traces.sources(invocation),
                        trace -> new AnomalyPrinter(analysis.run(trace, invocation.messages())).print(printer));
    }
}
