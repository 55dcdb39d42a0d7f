package pagetrace;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import pagetrace.internal.analyzer.input.InputFormat;
import pagetrace.internal.analyzer.input.RecordingInfo;
import pagetrace.internal.analyzer.input.TraceInfo;
import pagetrace.internal.analyzer.input.TraceInput;
import pagetrace.internal.analyzer.input.text.TextOptions;
import pagetrace.internal.analyzer.replay.timeline.PreparedTrace;
import pagetrace.internal.analyzer.store.Reference;
import pagetrace.internal.analyzer.store.References;

/** A trace that has been read and can be replayed any number of times, from any thread, until it is closed. */
public final class Trace implements AutoCloseable {
    /** Receives references in order. */
    @FunctionalInterface
    public interface Visitor {
        /** The page number is unsigned. Named pages are numbered from 0 in sorted order. */
        void reference(long page, boolean write);
    }

    private final TraceInfo info;
    private volatile @Nullable PreparedTrace prepared;

    private Trace(TraceInput input, InputStream in) throws IOException {
        References references = new References();
        try {
            info = input.read(in, references);
            RecordingInfo recording = info.recording();
            if (recording.ending().damaged()) {
                throw new IOException(
                        "the file is damaged (" + recording.ending().detail() + ")");
            }
        } catch (IOException | RuntimeException e) {
            references.close();
            throw e;
        }
        prepared = new PreparedTrace(references);
    }

    /**
     * Reads a file in any format that the command line detects.
     *
     * @throws IOException if it is unreadable, damaged or no trace. One that is only cut short is read as far as it
     *     goes, and is not {@link #complete}.
     */
    public static Trace read(Path file) throws IOException {
        return read(file, Map.of());
    }

    /**
     * Reads a file with the options of the command line. A key is a flag without its dashes, as in
     * {@code Map.of("address-column", "3", "size-column", "4", "page-size", "512")}.
     *
     * @throws IllegalArgumentException if an option is unknown, or its value is not valid
     * @throws IOException as {@link #read(Path)} does
     */
    public static Trace read(Path file, Map<String, String> options) throws IOException {
        TraceInput input = TraceInput.of(options);
        try (InputStream in = Files.newInputStream(file)) {
            return new Trace(input, in);
        }
    }

    /**
     * Reads a reference string as {@code --refs} takes it, such as {@code "1 2 3w 1"}, where {@code w} marks a write.
     *
     * @throws IllegalArgumentException if the text is not one
     */
    public static Trace parse(String references) {
        try {
            return new Trace(
                    new TraceInput(InputFormat.PAGES, null, TextOptions.NONE),
                    new ByteArrayInputStream(references.getBytes(UTF_8)));
        } catch (IOException e) {
            throw new IllegalArgumentException(e.getMessage(), e);
        }
    }

    /** What was guessed or left out in reading it, as the command line warns. Each names any flag that settles it. */
    public List<String> warnings() {
        return info.warnings();
    }

    /** The number of references. */
    public long references() {
        return info.references();
    }

    /** The footprint: the number of distinct pages. */
    public int pages() {
        return info.pages();
    }

    /** In bytes. */
    public int pageSize() {
        return info.pageSize();
    }

    /**
     * The share of the pages that the trace has: 1, unless it was recorded with the agent's option {@code sample}. Below 1,
     * {@link #references} and {@link #pages} are estimates for all pages, and {@link #forEach} visits those of the sample.
     */
    public double sampleRate() {
        return info.sampleRate();
    }

    /** False if the file was cut short or its recording failed. */
    public boolean complete() {
        return info.complete();
    }

    public void forEach(Visitor visitor) {
        References references = prepared().references();
        references.forEach(reference ->
                visitor.reference(references.number(Reference.page(reference)), Reference.isWrite(reference)));
    }

    /** Releases the references, which for a long trace are in a temporary file. No replay may still be running. */
    @Override
    public void close() {
        PreparedTrace open = prepared;
        prepared = null;
        if (open != null) {
            open.close();
            open.references().close();
        }
    }

    TraceInfo info() {
        return info;
    }

    PreparedTrace prepared() {
        PreparedTrace open = prepared;
        if (open == null) {
            throw new IllegalStateException("the trace is closed");
        }
        return open;
    }
}
