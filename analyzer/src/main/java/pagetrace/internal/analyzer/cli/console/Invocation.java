package pagetrace.internal.analyzer.cli.console;

import pagetrace.internal.analyzer.message.Messages;
import pagetrace.internal.analyzer.output.OutputFormat;
import pagetrace.internal.analyzer.output.Printer;
import pagetrace.internal.analyzer.store.Storage;

/** What the command line gives a command beside its own options. */
public record Invocation(Streams streams, Messages messages, Storage storage) {
    /** For one command's results. */
    public Printer printer(OutputFormat format) {
        return new Printer(format, streams.out());
    }
}
