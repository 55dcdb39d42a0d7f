package pagetrace.internal.analyzer.cli.command;

import java.util.ArrayList;
import java.util.List;
import pagetrace.internal.analyzer.analysis.BoundAnalysis;
import pagetrace.internal.analyzer.cli.console.Invocation;
import pagetrace.internal.analyzer.cli.option.OutputOption;
import pagetrace.internal.analyzer.cli.option.PolicyOptions;
import pagetrace.internal.analyzer.cli.option.SizeOptions;
import pagetrace.internal.analyzer.cli.option.SweepOptions;
import pagetrace.internal.analyzer.cli.option.TraceArguments;
import pagetrace.internal.analyzer.comparison.MemorySize;
import pagetrace.internal.analyzer.output.Printer;
import pagetrace.internal.analyzer.replay.manager.ManagerSettings;
import pagetrace.internal.analyzer.view.BoundPrinter;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code pagetrace bound}. */
@Command(
        name = "bound",
        description = "Compare a policy with k frames to OPT with h, beside the bound k/(k-h+1).",
        footer = {
            "",
            "--frames or --memory gives k, by default a quarter of the footprint. The default policies are",
            "lru, fifo and clock. Example: pagetrace bound a.ptrace --frames 1024 --opt-frames 512,1024"
        })
public final class BoundCommand implements Subcommand {

    @Mixin
    TraceArguments traces;

    @Mixin
    PolicyOptions policies;

    @Mixin
    SizeOptions sizes;

    @Option(names = "--opt-frames", paramLabel = "LIST", description = "OPT's frames, h. Default: each quarter of k.")
    List<String> optFrames = new ArrayList<>();

    @Mixin
    SweepOptions sweep;

    @Mixin
    OutputOption output;

    @Override
    public int run(Invocation invocation) throws InterruptedException {
        List<MemorySize> given = sizes.sizes();
        BoundAnalysis analysis = new BoundAnalysis(
                policies.withFrameCounts("lru,fifo,clock"),
                given.isEmpty() ? List.of(MemorySize.parseMemory("25%")) : given,
                SizeOptions.parseFrames("--opt-frames", optFrames),
                sweep.settings(ManagerSettings.NONE));
        Printer printer = invocation.printer(output.format);
        return traces.loader(invocation)
                .forEach(
                        traces.sources(invocation),
                        trace -> new BoundPrinter(analysis.run(trace, invocation.messages())).print(printer));
    }
}
