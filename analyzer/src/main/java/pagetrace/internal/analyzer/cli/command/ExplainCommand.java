package pagetrace.internal.analyzer.cli.command;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;
import pagetrace.internal.analyzer.analysis.ExplainAnalysis;
import pagetrace.internal.analyzer.cli.console.Invocation;
import pagetrace.internal.analyzer.cli.option.OutputOption;
import pagetrace.internal.analyzer.cli.option.PolicyOptions;
import pagetrace.internal.analyzer.cli.option.SizeOptions;
import pagetrace.internal.analyzer.cli.option.TraceArgument;
import pagetrace.internal.analyzer.explain.FrameTable;
import pagetrace.internal.analyzer.input.LoadedTrace;
import pagetrace.internal.analyzer.input.text.Encodings;
import pagetrace.internal.analyzer.message.Failure;
import pagetrace.internal.analyzer.output.Printer;
import pagetrace.internal.analyzer.policy.PolicyChoice;
import pagetrace.internal.analyzer.view.ExplanationPrinter;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code pagetrace explain}. */
@Command(
        name = "explain",
        description = "Show one policy step by step, as a textbook would.",
        footer = {
            "",
            "The default policy is lru. In a string, w marks a write and | places a tick. Examples:",
            "  pagetrace explain --refs \"7 0 1 2 0 3 0 4 2 3\" --policy clock --frames 3",
            "  pagetrace explain --refs \"0 2 | 0 1w | 3 0\" --policy aging --frames 3",
            "  pagetrace explain --frame-table \"0 126 280 1 0; 1 230 265 0 1\" --policy fifo,lru,nru",
            "  pagetrace explain a.ptrace --policy arc --frames 512 --skip 100000 --limit 20"
        })
public final class ExplainCommand implements Subcommand {
    private static final int STEPS_OF_A_FILE = 40;
    private static final int MOST_STEPS = 10_000;

    @Mixin
    TraceArgument trace;

    @Mixin
    PolicyOptions policies;

    @Mixin
    SizeOptions sizes;

    @Option(
            names = "--frame-table",
            paramLabel = "TABLE",
            description = "Start from these frames: a file or text with rows of page, load time, last use, R and M. "
                    + "Without references, one new page faults.")
    @Nullable
    String frameTable;

    @Option(
            names = {"--skip", "--warmup"},
            paramLabel = "N",
            description = "Replay the first N references without showing them.")
    long skip;

    @Option(
            names = "--limit",
            paramLabel = "N",
            description = "Show N references. Default: all of --refs, or " + STEPS_OF_A_FILE + " of a file.")
    @Nullable
    Integer limit;

    @Mixin
    OutputOption output;

    @Override
    public int run(Invocation invocation) {
        int steps = requireNonNullElse(limit, trace.file == null ? MOST_STEPS : STEPS_OF_A_FILE);
        ExplainAnalysis analysis = new ExplainAnalysis(policies.or("lru"), sizes.sizes(), skip, steps);
        check(analysis);
        Printer printer = invocation.printer(output.format);
        try (LoadedTrace loaded =
                frameTable == null || trace.given() ? trace.loader(invocation).load(trace.source(invocation)) : null) {
            (frameTable == null
                            ? analysis.run(requireNonNull(loaded), invocation.messages())
                            : analysis.run(FrameTable.parse(read(frameTable)), loaded))
                    .forEachOrdered(explanation -> new ExplanationPrinter(loaded, explanation).print(printer));
        } catch (IOException e) {
            throw Failure.of("--frame-table", e);
        }
        return 0;
    }

    private void check(ExplainAnalysis analysis) {
        Failure.requireAtLeast("--skip", skip, 0);
        if (analysis.steps() < 1 || analysis.steps() > MOST_STEPS) {
            throw Failure.usage("--limit must be from 1 to " + MOST_STEPS + ", not " + analysis.steps());
        }
        if (frameTable != null) {
            PolicyOptions.refuseVariable(analysis.policies(), "--frame-table");
            if (skip > 0 || !sizes.memory.isEmpty()) {
                throw Failure.usage("--frame-table cannot be used with --skip or --memory");
            }
        } else if (analysis.sizes().isEmpty() && !analysis.policies().stream().allMatch(PolicyChoice::variable)) {
            throw Failure.usage("give the size of memory, as in --frames 3");
        }
    }

    private static String read(String fileOrText) throws IOException {
        File file = new File(fileOrText);
        if (!file.exists()) {
            return fileOrText;
        }
        try (InputStream in = new FileInputStream(file)) {
            return Encodings.readSmall(in);
        }
    }
}
