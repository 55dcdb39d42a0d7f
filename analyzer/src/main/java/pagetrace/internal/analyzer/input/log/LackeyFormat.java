package pagetrace.internal.analyzer.input.log;

import java.io.IOException;
import java.util.regex.Pattern;
import pagetrace.internal.analyzer.input.format.Format;
import pagetrace.internal.analyzer.input.format.InputFile;
import pagetrace.internal.analyzer.input.format.PageSink;
import pagetrace.internal.analyzer.input.format.PageSize;
import pagetrace.internal.analyzer.input.format.SkippedLines;
import pagetrace.internal.analyzer.input.text.FirstLines;
import pagetrace.internal.analyzer.input.text.FormatException;
import pagetrace.internal.analyzer.input.text.Lines;
import pagetrace.internal.analyzer.input.text.NumberParser;

/**
 * Reads what {@code valgrind --tool=lackey --trace-mem=yes} prints: {@code I  0401ab70,3}, and likewise L, S and M. An
 * access touches each page that it overlaps, and M, which loads and stores, is one write.
 */
public final class LackeyFormat implements Format {
    private static final int MAX_SIZE = 1 << 16;
    private static final String FOREIGN = "as the traced program's output";

    /** Lackey pads to this, which tells a record from a program's output when both share a line. */
    private static final int LEAST_DIGITS = 8;

    private static final Pattern RECORD = Pattern.compile("(?i)\\s*[ILSM]\\s+[0-9a-f]+,\\d+\\s*");
    private static final Pattern BROKEN = Pattern.compile("(I  | [LSM] )(\\S+,\\S*|[0-9a-f]+)\\s*");
    private static final Pattern VALGRIND = Pattern.compile("(==|--|\\*\\*)[\\d:. ]+\\1.*");

    @Override
    public boolean recognizes(InputFile file) throws IOException {
        return file.firstLines().rows().stream()
                .map(FirstLines.Row::text)
                .anyMatch(text -> RECORD.matcher(text).matches() || text.matches("(?i)==\\d+== Lackey.*"));
    }

    @Override
    public boolean hasAddresses() {
        return true;
    }

    @Override
    public void read(InputFile file, PageSink sink) throws IOException {
        new Parser(file.lines(), file.pageSize(), sink).read();
    }

    private static final class Parser {
        private final Lines lines;
        private final PageSink sink;
        private final NumberParser addresses;
        private final NumberParser sizes;
        private final PageSize pageSize;
        private final SkippedLines skipped;

        Parser(Lines lines, PageSize pageSize, PageSink sink) {
            this.lines = lines;
            this.sink = sink;
            addresses = new NumberParser(lines, 16, "address");
            sizes = new NumberParser(lines, 10, "count");
            this.pageSize = pageSize;
            skipped = new SkippedLines(lines);
        }

        void read() throws IOException {
            while (lines.next()) {
                if (!readRecord()) {
                    readOther();
                }
            }
            if (sink.references() == 0) {
                throw new FormatException("it holds no references; Lackey prints them with --trace-mem=yes, on stderr");
            }
            skipped.finish(sink);
        }

        /** Parses from the end of the line, since output without a newline may stand before the record. */
        private boolean readRecord() throws IOException {
            byte[] bytes = lines.bytes;
            int end = backOverSpaces(lines.end);
            int size = backOverDigits(end, 10);
            if (size == end || size == lines.start || bytes[size - 1] != ',') {
                return false;
            }
            int address = backOverDigits(size - 1, 16);
            int kind = backOverSpaces(address) - 1;
            if (address == size - 1
                    || kind == address - 1
                    || kind < lines.start
                    || "ilsm".indexOf(bytes[kind] | 0x20) < 0) {
                return false;
            }
            int before = backOverSpaces(kind);
            if (before > lines.start && !lines.text(lines.start, before).equals("\ufeff")) {
                if (size - 1 - address < LEAST_DIGITS) {
                    return false;
                }
                skipped.skip(FOREIGN);
            }
            long first = addresses.parse(address, size - 1);
            long length = sizes.parse(size, end);
            long last = first + Math.max(0, length - 1);
            if (length < 0 || length > MAX_SIZE || Long.compareUnsigned(last, first) < 0) {
                throw lines.problem(size, end, "is not a size of at most " + MAX_SIZE + " bytes that ends below 2^64");
            }
            boolean write = (bytes[kind] | 0x20) == 's' || (bytes[kind] | 0x20) == 'm';
            for (long page = pageSize.pageOf(first); page <= pageSize.pageOf(last); page++) {
                sink.add(page, write);
            }
            return true;
        }

        private void readOther() throws IOException {
            String text = lines.text(lines.start, Math.min(lines.end, lines.start + 200))
                    .replace("\ufeff", "");
            if (BROKEN.matcher(text).matches()) {
                throw lines.problem("a record needs a hexadecimal address, a comma and a size");
            }
            if (!text.isBlank() && !lines.continued() && !VALGRIND.matcher(text).matches()) {
                skipped.skip(FOREIGN);
            }
        }

        private int backOverSpaces(int from) {
            int at = from;
            while (at > lines.start && (lines.bytes[at - 1] == ' ' || lines.bytes[at - 1] == '\t')) {
                at--;
            }
            return at;
        }

        private int backOverDigits(int from, int radix) {
            int at = from;
            while (at > lines.start && NumberParser.isDigit(lines.bytes[at - 1], radix)) {
                at--;
            }
            return at;
        }
    }
}
