package pagetrace.internal.analyzer.input.format;

import java.io.IOException;
import java.math.BigInteger;
import java.util.Locale;
import pagetrace.internal.analyzer.input.text.FormatException;
import pagetrace.internal.analyzer.input.text.Lines;

/** Turns each request, which may span pages and be repeated, into one reference for each page that it overlaps. */
public final class Requests {
    /** The space of a request in a trace that has no processes or devices. */
    public static final int NO_SPACE = -1;

    private static final int MOST_REFERENCES = 1 << 20;

    /** A wrong size column can also give sizes that are huge only in sum. After this many references, their mean is checked. */
    private static final long UNCHECKED_REFERENCES = 1 << 26;

    private static final int LARGEST_MEAN = 1 << 14;

    public final AddressSpaces spaces;
    public final SkippedLines skipped;

    private final Lines lines;
    private final PageSize pageSize;
    private final PageSink sink;
    private long allowance = UNCHECKED_REFERENCES;

    public Requests(Lines lines, PageSize pageSize, PageSink sink) {
        this.lines = lines;
        this.pageSize = pageSize;
        this.sink = sink;
        spaces = new AddressSpaces(lines, sink);
        skipped = new SkippedLines(lines);
    }

    /** Adds the current line's request for {@code size} bytes. All numbers are unsigned. */
    public void addBytes(int space, long address, long size, boolean write, long repeats) throws IOException {
        long last = address + size - 1;
        if (size != 0 && Long.compareUnsigned(last, address) < 0) {
            throw lines.problem("the request runs past the largest address, 2^64 - 1");
        }
        long first = pageSize.pageOf(address);
        addPages(space, first, size == 0 ? 0 : pageSize.pageOf(last) - first + 1, write, repeats);
    }

    /** Adds the current line's request for a run of {@code pages}. All numbers are unsigned. */
    public void addPages(int space, long first, long pages, boolean write, long repeats) throws IOException {
        allowance += LARGEST_MEAN;
        if (pages == 1 && repeats == 1) {
            add(space, first, write);
        } else if (pages == 0 || repeats == 0) {
            skipped.skip(pages == 0 ? "with a size of 0" : "with a repeat count of 0");
        } else {
            checkLimits(first, pages, repeats);
            for (long round = 0; round < repeats; round++) {
                for (long i = 0; i < pages; i++) {
                    add(space, first + i, write);
                }
            }
        }
    }

    /** The product of an unsigned number of the current line and its unit. */
    public long inBytes(long count, long unit) throws FormatException {
        if (unit > 1 && (count < 0 || Math.multiplyHigh(count, unit) != 0)) {
            throw lines.problem(Long.toUnsignedString(count) + " units of " + unit + " bytes are more than 2^64 - 1");
        }
        return count * unit;
    }

    /** Called once, after the last line. */
    public void finish() throws FormatException {
        skipped.finish(sink);
    }

    private void add(int space, long page, boolean write) throws IOException {
        sink.add(space == NO_SPACE ? page : spaces.page(space, page), write);
    }

    private void checkLimits(long first, long pages, long repeats) throws FormatException {
        if (isAboveLimit(pages) || isAboveLimit(repeats) || isAboveLimit(pages * repeats)) {
            throw lines.problem(String.format(
                    Locale.ROOT,
                    "the %s would make %,d references to pages of %s, and one line may make %,d",
                    repeats == 1 ? "size" : pages == 1 ? "repeat count" : "size and the repeat count",
                    new BigInteger(Long.toUnsignedString(pages))
                            .multiply(new BigInteger(Long.toUnsignedString(repeats))),
                    pageSize,
                    MOST_REFERENCES));
        }
        if (Long.compareUnsigned(first + pages - 1, first) < 0) {
            throw lines.problem("the request runs past the largest page number, 2^64 - 1");
        }
        allowance -= pages * repeats;
        if (allowance < 0) {
            throw lines.problem(String.format(
                    Locale.ROOT,
                    "the sizes or repeat counts up to here make %,d references, more than the limit of %,d a line on average",
                    sink.references() + pages * repeats,
                    LARGEST_MEAN));
        }
    }

    private static boolean isAboveLimit(long references) {
        return Long.compareUnsigned(references, MOST_REFERENCES) > 0;
    }
}
