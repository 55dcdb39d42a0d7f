package pagetrace.internal.analyzer.input.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Splits the current line into the cells of a row. A quoted cell may go on over further lines. */
public final class Cells {
    /** As a delimiter: any run of spaces and tabs. */
    public static final char BLANKS = ' ';

    /** As a delimiter: any run of blanks, commas, colons and semicolons, as in {@code 0x4022ff:  5, r}. */
    public static final char PUNCTUATION = ':';

    private final Lines lines;
    private final boolean[] ends = new boolean[256];
    private final boolean[] padding = new boolean[256];
    private final boolean runs;
    private final boolean quotes;

    /** Where each cell starts and ends in the line's bytes, without its quotes and padding. */
    private int[] bounds = new int[32];

    private int count;
    private boolean spansLines;

    public Cells(Lines lines, char delimiter) {
        this(
                lines,
                delimiter == BLANKS ? " \t" : delimiter == PUNCTUATION ? " \t,:;" : String.valueOf(delimiter),
                delimiter == BLANKS || delimiter == PUNCTUATION,
                true);
    }

    private Cells(Lines lines, String delimiters, boolean runs, boolean quotes) {
        this.lines = lines;
        this.runs = runs;
        this.quotes = quotes;
        for (byte delimiter : (delimiters + "\r\n").getBytes(UTF_8)) {
            ends[delimiter & 0xff] = true;
            padding[delimiter & 0xff] = runs;
        }
        padding[' '] = true;
        padding['\t'] = runs || !ends['\t'];
    }

    /** For a log, whose cells end at any run of blanks and of these characters, and where a quote means nothing. */
    public static Cells unquoted(Lines lines, String delimiters) {
        return new Cells(lines, " \t" + delimiters, true, false);
    }

    /** One line's cells as text, without the empty ones at its end. There are none if a quote is out of place. */
    public static List<String> of(String line, char delimiter) throws IOException {
        return of(line, delimiter, Integer.MAX_VALUE);
    }

    /** Likewise, but only the first cells. */
    public static List<String> of(String line, char delimiter, int most) throws IOException {
        Lines lines = Lines.of(line);
        Cells cells = new Cells(lines, delimiter);
        try {
            int count = lines.next() ? cells.split(most) : 0;
            while (count > 0 && cells.isEmpty(count - 1)) {
                count--;
            }
            return IntStream.range(0, count).mapToObj(cells::text).toList();
        } catch (FormatException badQuote) {
            return List.of();
        }
    }

    /** Finds the first cells of the current line, at most {@code most}, and returns their number. */
    public int split(int most) throws IOException {
        count = 0;
        spansLines = false;
        int at = afterByteOrderMark();
        while (count < most && at <= lines.end) {
            byte[] bytes = lines.bytes;
            int stop = lines.end;
            while (at < stop && padding[bytes[at] & 0xff]) {
                at++;
            }
            if (at == stop && runs) {
                break;
            }
            if (bytes[at] == '"' && quotes) {
                at = addQuoted(at + 1);
            } else {
                int start = at;
                at = delimiterFrom(at);
                add(start, at);
            }
            at++;
        }
        return count;
    }

    public int start(int cell) {
        return bounds[2 * cell];
    }

    public int end(int cell) {
        return bounds[2 * cell + 1];
    }

    /** A cell that the row lacks is empty too. */
    public boolean isEmpty(int cell) {
        return cell >= count || start(cell) == end(cell);
    }

    public String text(int cell) {
        return lines.text(start(cell), end(cell));
    }

    /** Whether the row has the cell, and it is that word in any case. */
    public boolean is(int cell, String lowerCase) {
        return cell >= 0 && cell < count && lines.equalsIgnoreCase(start(cell), end(cell), lowerCase);
    }

    public boolean endsWith(int cell, char last) {
        return !isEmpty(cell) && lines.bytes[end(cell) - 1] == last;
    }

    /** Whether the cell is not empty, and has only digits of the radix and the given other characters. */
    public boolean hasOnlyDigits(int cell, int radix, String others) {
        if (cell < 0 || isEmpty(cell)) {
            return false;
        }
        for (int at = start(cell); at < end(cell); at++) {
            if (!NumberParser.isDigit(lines.bytes[at], radix) && others.indexOf(lines.bytes[at]) < 0) {
                return false;
            }
        }
        return true;
    }

    public boolean hasLineBreak(int cell) {
        return spansLines && text(cell).lines().count() > 1;
    }

    /** Joins a cell and the {@code more} cells after it, with the delimiters between them. */
    public void join(int cell, int more) {
        System.arraycopy(bounds, 2 * (cell + more) + 1, bounds, 2 * cell + 1, 2 * (count - cell - more) - 1);
        count -= more;
    }

    private int afterByteOrderMark() {
        int at = lines.start;
        boolean marked = lines.bytes[at] == (byte) 0xef
                && lines.end - at >= 3
                && lines.text(at, at + 3).equals("\ufeff");
        return marked ? at + 3 : at;
    }

    /** The scan needs no other bound, because a line break always follows in the buffer. */
    private int delimiterFrom(int from) {
        byte[] bytes = lines.bytes;
        boolean[] stops = ends;
        int at = from;
        while (!stops[bytes[at] & 0xff]) {
            at++;
        }
        return Math.min(at, lines.end);
    }

    /** Starts after the opening quote, and returns the position of the delimiter after the cell. */
    private int addQuoted(int from) throws IOException {
        long opened = lines.number();
        int start = from;
        int at = from;
        while (at == lines.end || lines.bytes[at] != '"' || lines.bytes[at + 1] == '"') {
            if (at < lines.end) {
                at += lines.bytes[at] == '"' ? 2 : 1;
                continue;
            }
            int before = lines.start;
            if (!lines.appendNext()) {
                throw new FormatException("line " + opened + ": a quote is never closed");
            }
            spansLines = true;
            int moved = lines.start - before;
            for (int i = 0; moved != 0 && i < 2 * count; i++) {
                bounds[i] += moved;
            }
            start += moved;
            at += moved;
        }
        add(start, at);
        int delimiter = delimiterFrom(at + 1);
        if (delimiter > at + 1 && !lines.text(at + 1, delimiter).isBlank()) {
            throw lines.problem(at + 1, delimiter, "follows a closing quote");
        }
        return delimiter;
    }

    private void add(int start, int end) {
        if (2 * count == bounds.length) {
            bounds = Arrays.copyOf(bounds, 2 * bounds.length);
        }
        bounds[2 * count] = start;
        bounds[2 * count + 1] = end;
        if (start < end && (lines.bytes[start] <= ' ' || lines.bytes[end - 1] <= ' ')) {
            strip(count);
        }
        count++;
    }

    /** Removes spaces, no-break spaces and the end-of-file mark of DOS from both ends of the cell. */
    private void strip(int cell) {
        byte[] bytes = lines.bytes;
        int start = start(cell);
        int end = end(cell);
        while (start < end && (bytes[start] == ' ' || (end - start >= 2 && isNoBreakSpace(start)))) {
            start += bytes[start] == ' ' ? 1 : 2;
        }
        while ((start < end && (bytes[end - 1] & 0xff) <= ' ') || (end - start >= 2 && isNoBreakSpace(end - 2))) {
            end -= bytes[end - 1] >= 0 ? 1 : 2;
        }
        bounds[2 * cell] = start;
        bounds[2 * cell + 1] = end;
    }

    private boolean isNoBreakSpace(int index) {
        return lines.bytes[index] == (byte) 0xc2 && lines.bytes[index + 1] == (byte) 0xa0;
    }
}
