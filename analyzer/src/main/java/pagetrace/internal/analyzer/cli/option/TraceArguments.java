package pagetrace.internal.analyzer.cli.option;

import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import pagetrace.internal.analyzer.analysis.TraceLoader;
import pagetrace.internal.analyzer.analysis.TraceSource;
import pagetrace.internal.analyzer.cli.console.Invocation;
import pagetrace.internal.analyzer.input.TraceInput;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The traces that a command replays, and how to read them. */
public final class TraceArguments {
    @Parameters(paramLabel = "TRACE", description = "A trace file; - is standard input.")
    public List<String> files = new ArrayList<>();

    @Mixin
    public InputOptions input = new InputOptions();

    @Option(names = "--salvage", description = "Replay a damaged trace as far as it is sound.")
    public boolean salvage;

    @Option(names = "--stdin-name", paramLabel = "NAME", description = "What results call standard input.")
    @Nullable
    String stdinName;

    public List<TraceSource> sources(Invocation invocation) {
        InputStream in = invocation.streams().in();
        return input.sources(files, in).stream()
                .map(source ->
                        stdinName != null && source.stream() != null ? TraceSource.stream(stdinName, in) : source)
                .toList();
    }

    public TraceLoader loader(Invocation invocation) {
        return loader(input.input(), invocation);
    }

    /** For a command that changes how its traces are read. */
    public TraceLoader loader(TraceInput changed, Invocation invocation) {
        return new TraceLoader(changed, salvage, invocation.storage(), invocation.messages());
    }
}
