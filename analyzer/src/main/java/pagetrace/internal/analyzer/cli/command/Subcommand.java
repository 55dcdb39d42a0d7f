package pagetrace.internal.analyzer.cli.command;

import java.io.IOException;
import pagetrace.internal.analyzer.cli.console.Invocation;

/** A command whose options picocli has set. */
public interface Subcommand {
    /** Returns the exit status. */
    int run(Invocation invocation) throws IOException, InterruptedException;
}
