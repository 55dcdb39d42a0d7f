package pagetrace.internal.analyzer.input.format;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import org.jspecify.annotations.Nullable;
import pagetrace.internal.analyzer.input.text.DataLines;
import pagetrace.internal.analyzer.input.text.Encodings;
import pagetrace.internal.analyzer.input.text.FileHead;
import pagetrace.internal.analyzer.input.text.FirstLines;
import pagetrace.internal.analyzer.input.text.FormatException;
import pagetrace.internal.analyzer.input.text.Lines;
import pagetrace.internal.analyzer.input.text.TextOptions;
import pagetrace.internal.analyzer.input.text.WordLines;

/**
 * A file to be read, and what the user said about it. Any number of formats may look at its start, and then one reads
 * it. The first look at it as text converts its encoding, so binary formats must look before text formats.
 */
public final class InputFile {
    public static final int DEFAULT_PAGE_SIZE = 4096;

    private final FileHead head;
    private final TextOptions options;
    private final @Nullable PageSize givenPageSize;
    private final boolean formatWasGiven;
    private @Nullable FileHead text;
    private @Nullable FirstLines firstLines;
    private @Nullable DataLines dataLines;
    private @Nullable Lines reading;

    public InputFile(FileHead head, TextOptions options, @Nullable PageSize givenPageSize, boolean formatWasGiven) {
        this.head = head;
        this.options = options;
        this.givenPageSize = givenPageSize;
        this.formatWasGiven = formatWasGiven;
    }

    /** The start of this file, to be read a second time as if it were all. */
    public InputFile startAgain() {
        InputFile start = new InputFile(head.alone(), options, givenPageSize, formatWasGiven);
        start.text = text == null ? null : text.alone();
        start.firstLines = firstLines;
        return start;
    }

    public TextOptions options() {
        return options;
    }

    public PageSize pageSize() {
        return givenPageSize == null ? new PageSize(DEFAULT_PAGE_SIZE) : givenPageSize;
    }

    /** Whether the user gave a page size, which hints that the file has addresses. */
    public boolean pageSizeWasGiven() {
        return givenPageSize != null;
    }

    /** Whether the user named the format, and so needs no warning that the file could have another. */
    public boolean formatWasGiven() {
        return formatWasGiven;
    }

    public byte[] firstBytes() {
        return head.bytes();
    }

    public FirstLines firstLines() throws IOException {
        if (firstLines == null) {
            firstLines = FirstLines.of(text(), options.skipLines());
        }
        return firstLines;
    }

    /** The first lines without any title, for a file that is a list of numbers or names. */
    public DataLines dataLines() throws IOException {
        if (dataLines == null) {
            dataLines = DataLines.of(firstLines(), formatWasGiven);
        }
        return dataLines;
    }

    /** Starts reading the whole file as bytes. */
    public InputStream bytes() {
        return head.stream();
    }

    /** Starts reading the whole file as text. */
    public Lines lines() throws IOException {
        reading = new Lines(text().stream(), options.skipLines());
        return reading;
    }

    /** The number of the line that is being read, or 0 for a binary file. */
    public long currentLine() {
        return reading == null ? 0 : reading.number();
    }

    /** Starts reading at the line of that number, with a warning that the title above it is skipped. */
    public Lines linesFrom(long firstLine, List<FirstLines.Row> title, PageSink sink) throws IOException {
        if (!title.isEmpty()) {
            FirstLines.Row first = title.get(0);
            long last = title.get(title.size() - 1).number();
            sink.warn((title.size() == 1 ? "line " + last : "lines " + first.number() + " to " + last)
                    + ": skipped as a title: " + first.excerpt()
                    + (title.size() == 2 ? " / " + title.get(1).excerpt() : ""));
        }
        Lines lines = lines();
        for (long line = lines.number() + 1; line < firstLine; line++) {
            lines.next();
        }
        return lines;
    }

    /** Starts reading words, at the first of the {@link #dataLines}. */
    public WordLines wordLines(PageSink sink) throws IOException {
        return wordLines(dataLines(), sink);
    }

    public WordLines wordLines(DataLines data, PageSink sink) throws IOException {
        Lines lines = linesFrom(data.firstLine(), data.title(), sink);
        if (!data.label().isEmpty()) {
            sink.warn("line " + data.firstLine() + ": skipped the label '" + data.label() + "'");
        }
        return new WordLines(lines, !data.label().isEmpty());
    }

    private FileHead text() throws IOException {
        if (text == null) {
            FileHead whole = Encodings.normalize(head);
            text = options.skipLines() == 0 ? whole : afterSkippedLines(whole);
        }
        return text;
    }

    private FileHead afterSkippedLines(FileHead whole) throws IOException {
        Lines lines = new Lines(whole.stream(), 0);
        while (lines.number() < options.skipLines()) {
            if (!lines.nextWhole()) {
                throw new FormatException("it has fewer lines than the " + options.skipLines() + " of --skip-lines");
            }
        }
        return FileHead.of(lines.rest());
    }
}
