package pagetrace.internal.analyzer.input.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import pagetrace.internal.trace.option.Sizes;

/** Steps through lines that end in LF, CRLF or CR. One that is longer than the buffer can grow comes in pieces. */
public final class Lines {
    public static final int MAX_LENGTH = 1 << 20;

    private static final int SHOWN_AROUND = 40;

    private final InputStream in;

    /** The current line is from {@link #start} to just before {@link #end}, where a separator always stands. */
    public byte[] bytes;

    public int start;
    public int end;

    private int next;
    private int limit;
    private long number;
    private boolean drained;
    private boolean afterCr;
    private boolean cut;
    private boolean continued;

    /** The stream starts after {@code linesBefore} lines of the file. */
    public Lines(InputStream in, long linesBefore) {
        this(in, linesBefore, 1 << 16);
    }

    private Lines(InputStream in, long linesBefore, int capacity) {
        this.in = in;
        number = linesBefore;
        bytes = new byte[capacity + 1];
        bytes[0] = '\n';
    }

    static Lines of(String text) {
        byte[] bytes = text.getBytes(UTF_8);
        return new Lines(
                new ByteArrayInputStream(bytes), 0, Math.min(MAX_LENGTH, Integer.highestOneBit(2 * bytes.length + 2)));
    }

    /** Moves to the next line or piece, and returns false at the end. */
    public boolean next() throws IOException {
        continued = cut;
        cut = false;
        startNext();
        findEnd(0);
        number += continued ? 0 : 1;
        return start < limit;
    }

    /** Makes the next line part of the current one, which may move. Returns false at the end, or if that is too long. */
    boolean appendNext() throws IOException {
        if (end == limit) {
            return false;
        }
        int length = end + 1 - start;
        boolean wasCr = afterCr;
        findEnd(length);
        number += wasCr && end == start + length && bytes[end] == '\n' ? 0 : 1;
        return !cut;
    }

    /** The lines after the current one, as a stream. */
    public InputStream rest() throws IOException {
        startNext();
        InputStream buffered = new ByteArrayInputStream(bytes, start, limit - start);
        return drained ? buffered : new SequenceInputStream(buffered, in);
    }

    private void startNext() throws IOException {
        start = next;
        if (afterCr && (start < limit || fill()) && bytes[start] == '\n') {
            start++;
        }
    }

    /** Reads on until the current line ends, which is not within its first {@code known} bytes. */
    private void findEnd(int known) throws IOException {
        end = endOfLine(start + known);
        while (end == limit && !drained) {
            if (end - start == MAX_LENGTH) {
                cutAtSeparator();
                break;
            }
            int scanned = end - start;
            fill();
            end = endOfLine(start + scanned);
        }
        afterCr = bytes[end] == '\r';
        next = Math.min(end + 1, limit);
    }

    /** Like {@link #next}, but a line that is too long for one piece is an error. */
    public boolean nextWhole() throws IOException {
        boolean more = next();
        if (cut) {
            throw problem("the line is longer than " + Sizes.format(MAX_LENGTH));
        }
        return more;
    }

    public long number() {
        return number;
    }

    /** Whether this is a further piece of the last line. */
    public boolean continued() {
        return continued;
    }

    public String text(int from, int to) {
        return Encodings.decode(bytes, from, to);
    }

    /** Whether that part of the line is this ASCII word, in any case. */
    public boolean equalsIgnoreCase(int from, int to, String lowerCase) {
        boolean same = to - from == lowerCase.length();
        for (int i = 0; same && i < lowerCase.length(); i++) {
            same = (bytes[from + i] | 0x20) == (lowerCase.charAt(i) | 0x20);
        }
        return same;
    }

    /** The start of the line, for a message. */
    public String excerpt() {
        return excerpt(start, Math.min(end, start + SHOWN_AROUND));
    }

    public FormatException problem(String what) {
        return new FormatException("line " + number + ": " + what + ", in: " + excerpt());
    }

    /** An error that quotes one word of the line, and the text around it. */
    public FormatException problem(int from, int to, String what) {
        String word = to - from > SHOWN_AROUND ? text(from, from + SHOWN_AROUND) + "..." : text(from, to);
        String around = excerpt(from, Math.min(to, from + SHOWN_AROUND));
        return new FormatException("line " + number + ": '" + word + "' " + what
                + (around.equals(word) || to - from > SHOWN_AROUND ? "" : ", in: " + around));
    }

    private String excerpt(int from, int to) {
        int first = Math.max(start, from - SHOWN_AROUND);
        int last = Math.min(end, to + SHOWN_AROUND);
        return (first > start ? "..." : "")
                + text(first, last)
                        .replace("\ufeff", "")
                        .replaceAll("[\t\r\n]", " ")
                        .strip()
                + (last < end ? "..." : "");
    }

    /** Needs no bounds check, because {@link #fill} puts a line feed after the data. */
    private int endOfLine(int from) {
        byte[] data = bytes;
        int at = from;
        while (data[at] > '\r' || (data[at] != '\n' && data[at] != '\r')) {
            at++;
        }
        return at;
    }

    /** Ends the piece between words. If no separator is near, the last word is too long and will be refused. */
    private void cutAtSeparator() {
        cut = true;
        for (int at = limit - 1; at >= limit - 4 * Words.MAX_LENGTH; at--) {
            if (Words.isPlainSeparator(bytes[at])) {
                end = at;
                return;
            }
        }
    }

    /** Moves the current line to the front and reads on. Returns whether there was more. */
    private boolean fill() throws IOException {
        int kept = limit - start;
        byte[] target = kept == bytes.length - 1 ? new byte[2 * kept + 1] : bytes;
        if (start > 0 || target != bytes) {
            System.arraycopy(bytes, start, target, 0, kept);
        }
        bytes = target;
        start = 0;
        int count = drained ? -1 : in.read(bytes, kept, bytes.length - 1 - kept);
        drained = count < 0;
        limit = kept + Math.max(0, count);
        bytes[limit] = '\n';
        return !drained;
    }
}
