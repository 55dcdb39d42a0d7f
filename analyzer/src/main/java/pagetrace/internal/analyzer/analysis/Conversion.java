package pagetrace.internal.analyzer.analysis;

import java.io.IOException;
import java.io.OutputStream;
import pagetrace.internal.analyzer.export.ExportFormat;
import pagetrace.internal.analyzer.export.TraceSelection;
import pagetrace.internal.analyzer.input.InputException;
import pagetrace.internal.analyzer.input.InputFormat;
import pagetrace.internal.analyzer.input.LoadedTrace;
import pagetrace.internal.analyzer.message.Failure;
import pagetrace.internal.analyzer.message.Messages;
import pagetrace.internal.trace.header.Fact;

/**
 * Writes a trace, or a part of it, in another format.
 *
 * @param marksWrites whether a list of pages has a {@code w} for each write
 */
public record Conversion(TraceSelection selection, ExportFormat format, boolean marksWrites) {
    /** Opens the output, and has the content written to it. */
    public interface Destination {
        void write(Content content) throws InputException;
    }

    /** Writes the bytes. */
    public interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    /** What was written. */
    public record Result(InputFormat from, long references, int pages) {}

    public Result run(LoadedTrace whole, Destination destination, Messages messages) {
        selection
                .needsAgent()
                .ifPresent(flag -> TraceChecks.require(
                        whole, Fact.THREADS_AND_TIMES, flag + " needs classes, sites, threads or times"));
        try {
            if (selection.equals(TraceSelection.ALL)) {
                return write(whole, destination, messages);
            }
            if (!whole.references().ticks().isEmpty()) {
                messages.warn("a selection leaves out the ticks");
            }
            try (LoadedTrace selected = selection.apply(whole)) {
                return write(selected, destination, messages);
            }
        } catch (InputException e) {
            throw Failure.of(whole.name(), e);
        }
    }

    private Result write(LoadedTrace selected, Destination destination, Messages messages) throws InputException {
        if (selected.info().references() == 0) {
            throw new InputException(
                    "the selection holds no references; 'pagetrace info' shows its threads and length");
        }
        destination.write(out -> format.write(selected, marksWrites, out));
        format.losses(selected).forEach(loss -> messages.warn(format + " does not keep " + loss));
        return new Result(
                selected.info().format(),
                selected.references().size(),
                selected.references().pages());
    }
}
