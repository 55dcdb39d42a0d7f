package pagetrace.internal.analyzer.cli.option;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import pagetrace.internal.analyzer.export.TraceSelection;
import pagetrace.internal.analyzer.message.Failure;
import pagetrace.internal.trace.option.Times;
import picocli.CommandLine.Option;

/** The options that choose a part of a trace. */
public final class SelectionOptions {
    private static final int MAX_WINDOW = 1 << 24;

    @Option(
            names = "--from",
            paramLabel = "TIME",
            description = "Only from this time after the trace's start, as 1.5s.")
    @Nullable
    String from;

    @Option(names = "--until", paramLabel = "TIME", description = "Only before this time.")
    @Nullable
    String until;

    @Option(names = "--thread", paramLabel = "GLOB", split = ",", description = "Only these threads, by name or id.")
    List<String> threads = new ArrayList<>();

    @Option(
            names = "--class",
            paramLabel = "GLOB",
            split = ",",
            description = "Only objects of these classes, as java.util.*.")
    List<String> classes = new ArrayList<>();

    @Option(names = "--window", paramLabel = "N", description = "Drop what an agent with this wider window would have.")
    @Nullable
    Integer window;

    @Option(names = "--skip", paramLabel = "N", description = "Leave out the first N of the references that remain.")
    long skip;

    @Option(names = "--limit", paramLabel = "N", description = "Stop after N references.")
    long limit = Long.MAX_VALUE;

    public TraceSelection selection() {
        Failure.requireAtLeast("--skip", skip, 0);
        Failure.requireAtLeast("--limit", limit, 1);
        if (window != null && (window < 0 || window > MAX_WINDOW)) {
            throw Failure.usage("--window must be from 0 to " + MAX_WINDOW + ", not " + window);
        }
        Duration start = time("--from: ", from);
        Duration end = time("--until: ", until);
        if (start != null && end != null && end.compareTo(start) <= 0) {
            throw Failure.usage("--until must be later than --from");
        }
        return new TraceSelection(start, end, threads, classes, window, skip, limit);
    }

    private static @Nullable Duration time(String prefix, @Nullable String text) {
        return text == null ? null : Failure.parsing(prefix, () -> Times.parse(text));
    }
}
