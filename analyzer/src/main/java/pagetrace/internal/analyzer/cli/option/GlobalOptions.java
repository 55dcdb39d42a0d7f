package pagetrace.internal.analyzer.cli.option;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** The options that every command takes. */
public final class GlobalOptions {
    @Option(names = "--debug", scope = ScopeType.INHERIT, description = "Print a stack trace with each error.")
    public boolean debug;

    @Option(
            names = "--temp-dir",
            paramLabel = "DIR",
            scope = ScopeType.INHERIT,
            description = "Where a long trace is kept while it is in use. Default: the system's folder.")
    public @Nullable Path tempDir;
}
