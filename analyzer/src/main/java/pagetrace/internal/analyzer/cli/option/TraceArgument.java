package pagetrace.internal.analyzer.cli.option;

import java.util.List;
import org.jspecify.annotations.Nullable;
import pagetrace.internal.analyzer.analysis.TraceLoader;
import pagetrace.internal.analyzer.analysis.TraceSource;
import pagetrace.internal.analyzer.cli.console.Invocation;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The one trace that a command reads, and how to read it. */
public final class TraceArgument {
    @Parameters(paramLabel = "TRACE", arity = "0..1", description = "A trace file; - is standard input.")
    @Nullable
    public String file;

    @Mixin
    InputOptions input = new InputOptions();

    @Option(names = "--salvage", description = "Use a damaged trace as far as it is sound.")
    boolean salvage;

    public boolean given() {
        return file != null || input.refs != null;
    }

    public TraceSource source(Invocation invocation) {
        return input.sources(
                        file == null ? List.of() : List.of(file),
                        invocation.streams().in())
                .get(0);
    }

    public TraceLoader loader(Invocation invocation) {
        return new TraceLoader(input.input(), salvage, invocation.storage(), invocation.messages());
    }
}
