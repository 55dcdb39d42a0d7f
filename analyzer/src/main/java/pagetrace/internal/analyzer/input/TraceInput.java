package pagetrace.internal.analyzer.input;

import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.util.EnumMap;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import pagetrace.internal.analyzer.input.format.InputFile;
import pagetrace.internal.analyzer.input.format.PageSize;
import pagetrace.internal.analyzer.input.text.FileHead;
import pagetrace.internal.analyzer.input.text.FormatException;
import pagetrace.internal.analyzer.input.text.TextOption;
import pagetrace.internal.analyzer.input.text.TextOptions;
import pagetrace.internal.analyzer.store.Attribution;
import pagetrace.internal.analyzer.store.References;
import pagetrace.internal.trace.TraceReader;
import pagetrace.internal.trace.option.Sizes;

/**
 * Tells a trace's compression and format from its first bytes, and reads it.
 *
 * @param format null to detect it
 * @param pageSize null for the trace's own, or 4 KiB where it has none
 * @param sampleRate the share of the pages whose references are kept
 * @param withCollector false to read the program's references alone
 */
public record TraceInput(
        @Nullable InputFormat format,
        @Nullable Integer pageSize,
        TextOptions text,
        double sampleRate,
        boolean withCollector)
        implements Serializable {
    public static final TraceInput DETECTED = new TraceInput(null, null, TextOptions.NONE);

    public static final int DEFAULT_PAGE_SIZE = InputFile.DEFAULT_PAGE_SIZE;

    /** Options that the format cannot follow throw an {@code IllegalArgumentException} with a message for the user. */
    public TraceInput {
        if (format != null && !format.accepts(text)) {
            throw new IllegalArgumentException("the format " + format + " has no such columns to choose; "
                    + "leave out --format, and describe the whole table as for csv");
        }
    }

    public TraceInput(@Nullable InputFormat format, @Nullable Integer pageSize, TextOptions text) {
        this(format, pageSize, text, 1, true);
    }

    /**
     * Takes options by the names of their flags without the dashes, such as {@code page-size}. A mistake throws an
     * {@code IllegalArgumentException} with a message for the user.
     */
    public static TraceInput of(Map<String, String> options) {
        Map<String, String> rest = new TreeMap<>(options);
        String format = rest.remove("format");
        String pageSize = rest.remove("page-size");
        Map<TextOption, String> text = new EnumMap<>(TextOption.class);
        rest.forEach((name, value) -> text.put(TextOption.named(name), value));
        return new TraceInput(
                format == null ? null : InputFormat.named(format),
                pageSize == null ? null : parsePageSize(pageSize),
                new TextOptions(text));
    }

    /** Unlike the agent, it allows any number of bytes, since textbooks have pages of 100 or 16. */
    public static int parsePageSize(String text) {
        long bytes = Sizes.parse(text);
        if (bytes < 2 || bytes > Sizes.MAX_PAGE_SIZE) {
            throw new IllegalArgumentException("'" + text + "' is not a page size from 2 bytes to 2m");
        }
        return (int) bytes;
    }

    public TraceInput sampled(double rate) {
        return new TraceInput(format, pageSize, text, rate, withCollector);
    }

    public TraceInput withCollector(boolean wanted) {
        return new TraceInput(format, pageSize, text, sampleRate, wanted);
    }

    /** Reads to the end, adding the references to {@code kept} unless that is null. */
    public TraceInfo read(InputStream source, @Nullable References kept) throws IOException {
        return read(source, kept, null);
    }

    /** Also fills the attribution, if the format is ours. */
    public TraceInfo read(InputStream source, @Nullable References kept, @Nullable Attribution attribution)
            throws IOException {
        FileHead head = FileHead.of(source);
        Compression compression = Compression.of(head.bytes()).orElse(null);
        if (compression == null) {
            return parse(head, new PageNumbering(kept, sampleRate), attribution);
        }
        try (InputStream unpacked = compression.unpack(head.stream())) {
            return parse(FileHead.of(unpacked), new PageNumbering(kept, sampleRate), attribution)
                    .compressedWith(compression.toString());
        }
    }

    private TraceInfo parse(FileHead head, PageNumbering numbering, @Nullable Attribution attribution)
            throws IOException {
        if (head.bytes().length == 0) {
            throw new InputException("it is empty");
        }
        if (format == InputFormat.PTRACE || (format == null && TraceReader.recognizes(head.bytes()))) {
            return PtraceInput.read(head.stream(), numbering, attribution, pageSize, withCollector);
        }
        InputFile file = new InputFile(head, text, pageSize == null ? null : new PageSize(pageSize), format != null);
        try {
            InputFormat found = format != null ? format : FormatDetector.detect(file);
            found.reader().read(file, numbering);
            if (numbering.references() == 0) {
                throw new InputException("it holds no references");
            }
            TraceInfo info = numbering.info(found, file.pageSize().bytes(), null);
            return numbering.kept() == null ? info.with(PreviewSink.of(found.reader(), file)) : info;
        } catch (FormatException e) {
            throw new InputException(e);
        }
    }
}
