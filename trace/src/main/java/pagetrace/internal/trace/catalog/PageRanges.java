package pagetrace.internal.trace.catalog;

import java.util.Arrays;
import pagetrace.internal.trace.encoding.Decoder;
import pagetrace.internal.trace.encoding.Encoder;
import pagetrace.internal.trace.encoding.TraceFormatException;

/** A set of pages, as ranges in ascending order. Page numbers are below 2^63. */
public final class PageRanges {
    /** The first page of each range, and the page after its last. */
    private long[] bounds = new long[2];

    private int size;

    /** Adds pages above those so far. An empty range adds nothing. */
    public PageRanges add(long first, long end) {
        if (first < end) {
            if (2 * size == bounds.length) {
                bounds = Arrays.copyOf(bounds, 2 * bounds.length);
            }
            bounds[2 * size] = first;
            bounds[2 * size++ + 1] = end;
        }
        return this;
    }

    /** The number of ranges. */
    public int size() {
        return size;
    }

    public long first(int range) {
        return bounds[2 * range];
    }

    /** The page after the range's last. */
    public long end(int range) {
        return bounds[2 * range + 1];
    }

    public long pages() {
        long pages = 0;
        for (int range = 0; range < size; range++) {
            pages += end(range) - first(range);
        }
        return pages;
    }

    /** Converts to pages that are 2^shift times as large, keeping those that lie wholly within a range. */
    public PageRanges enlarged(int shift) {
        PageRanges larger = new PageRanges();
        for (int range = 0; range < size; range++) {
            larger.add((first(range) + (1L << shift) - 1) >>> shift, end(range) >>> shift);
        }
        return larger;
    }

    /** A copy without the given pages, which are in ascending order. */
    public PageRanges without(long[] pages) {
        PageRanges rest = new PageRanges();
        int next = 0;
        for (int range = 0; range < size; range++) {
            long from = first(range);
            for (; next < pages.length && pages[next] < end(range); next++) {
                rest.add(from, pages[next]);
                from = Math.max(from, pages[next] + 1);
            }
            rest.add(from, end(range));
        }
        return rest;
    }

    void write(Encoder out) {
        out.number(size);
        for (int i = 0; i < 2 * size; i++) {
            out.number(bounds[i] - (i == 0 ? 0 : bounds[i - 1]));
        }
    }

    static PageRanges read(Decoder in) throws TraceFormatException {
        PageRanges ranges = new PageRanges();
        long end = 0;
        for (int left = in.count(); left > 0; left--) {
            long first = after(end, in);
            end = after(first, in);
            ranges.add(first, end);
        }
        return ranges;
    }

    private static long after(long page, Decoder in) throws TraceFormatException {
        long next = page + in.number();
        if (next < page) {
            throw new TraceFormatException("dead pages that are out of order");
        }
        return next;
    }
}
