package pagetrace.internal.analyzer.cli.command;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.io.BufferedWriter;
import java.io.OutputStreamWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;
import pagetrace.internal.analyzer.analysis.HotspotsAnalysis;
import pagetrace.internal.analyzer.analysis.TraceSource;
import pagetrace.internal.analyzer.cli.console.Invocation;
import pagetrace.internal.analyzer.cli.console.OutputFile;
import pagetrace.internal.analyzer.cli.option.ApplicationOption;
import pagetrace.internal.analyzer.cli.option.OutputOption;
import pagetrace.internal.analyzer.cli.option.PolicyOptions;
import pagetrace.internal.analyzer.cli.option.SizeOptions;
import pagetrace.internal.analyzer.cli.option.SweepOptions;
import pagetrace.internal.analyzer.cli.option.TraceArgument;
import pagetrace.internal.analyzer.hotspots.ClassFilter;
import pagetrace.internal.analyzer.hotspots.Grouping;
import pagetrace.internal.analyzer.hotspots.HotspotRow;
import pagetrace.internal.analyzer.input.LoadedTrace;
import pagetrace.internal.analyzer.message.Failure;
import pagetrace.internal.analyzer.replay.manager.ManagerSettings;
import pagetrace.internal.analyzer.view.HotspotsPrinter;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code pagetrace hotspots}. */
@Command(
        name = "hotspots",
        description = "Show who causes the faults, for one policy and size.",
        footer = {
            "",
            "The default is lru, in a quarter of the footprint. Examples:",
            "  pagetrace hotspots a.ptrace --by caller --memory 64m",
            "  pagetrace hotspots a.ptrace --class '*.Order' --by site",
            "  pagetrace hotspots a.ptrace --collapsed faults.txt"
        })
public final class HotspotsCommand implements Subcommand {

    @Mixin
    TraceArgument trace;

    @Option(
            names = "--by",
            paramLabel = "VIEW",
            description = "${COMPLETION-CANDIDATES}. Default: class, or thread for a trace without classes.")
    @Nullable
    Grouping by;

    @Option(
            names = "--class",
            paramLabel = "GLOB",
            split = ",",
            description = "Count only the objects of these classes, such as com.acme.*.")
    List<String> classes = new ArrayList<>();

    @Option(names = "--top", paramLabel = "N", description = "The table's rows. Default: ${DEFAULT-VALUE}.")
    int top = 20;

    @Mixin
    ApplicationOption application;

    @Option(
            names = "--collapsed",
            paramLabel = "FILE",
            description = "In place of the rows, write collapsed stacks for flame-graph tools; - is standard output.")
    @Nullable
    String collapsed;

    @Option(
            names = "--weight",
            paramLabel = "COUNT",
            description = "Of those stacks: faults (the default), references or write-backs.")
    @Nullable
    String weight;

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
        Failure.requireAtLeast("--top", top, 1);
        Failure.requireWith("--weight", weight != null, "--collapsed", collapsed != null);
        ToLongFunction<HotspotRow> weigh = weigher(requireNonNullElse(weight, "faults"));
        HotspotsAnalysis analysis = new HotspotsAnalysis(
                policies.one(),
                sizes.one(),
                sweep.settings(ManagerSettings.NONE).warmup(),
                collapsed == null ? by : Grouping.STACK,
                application.globs,
                new ClassFilter(classes));
        TraceSource source = trace.source(invocation);
        OutputFile file = collapsed == null ? null : new OutputFile(collapsed, List.of(source));
        try (LoadedTrace loaded = trace.loader(invocation).loadAttributed(source)) {
            HotspotsPrinter printer = new HotspotsPrinter(analysis.run(loaded, invocation.messages()), top);
            if (file == null) {
                printer.print(invocation.printer(output.format));
            } else {
                file.writeOwn(
                        invocation.streams(),
                        out -> printer.printCollapsed(weigh, new BufferedWriter(new OutputStreamWriter(out, UTF_8))));
                invocation.messages().say("only some stacks are captured, so their weights are estimates");
            }
        }
        return 0;
    }

    private static ToLongFunction<HotspotRow> weigher(String name) {
        return switch (name) {
            case "faults" -> HotspotRow::faults;
            case "references" -> HotspotRow::references;
            case "write-backs" -> HotspotRow::writeBacks;
            default -> throw Failure.usage("--weight must be faults, references or write-backs, not '" + name + "'");
        };
    }
}
