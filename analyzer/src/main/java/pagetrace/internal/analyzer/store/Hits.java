package pagetrace.internal.analyzer.store;

import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;
import java.util.Arrays;
import pagetrace.internal.trace.records.HitBlock;
import pagetrace.internal.trace.records.HitCodes;

/**
 * Beside a trace's references: when each was made, and how often and for how long its page was then hit in the agent's
 * window. Each has an int, which holds its codes from {@link HitCodes}: the gap, the span's and, lowest, the hits'.
 */
public final class Hits implements AutoCloseable {
    private static final int HITS_BITS = 7;
    private static final int HITS_MASK = (1 << HITS_BITS) - 1;
    private static final int SPAN_BITS = 12;

    /** A gap or span code of this much or more is in {@link #wide}. */
    private static final int WIDE = (1 << SPAN_BITS) - 1;

    private static final int[] COUNTS = new int[HITS_MASK + 1];

    static {
        Arrays.setAll(COUNTS, code -> (int) Math.min(1 << 30, HitCodes.hits(Math.min(code, HitCodes.MOST_HITS_CODE))));
    }

    private final IntColumn column;
    /** By position: the gap, and in the low half the span's code. Each stands for a million accesses or more. */
    private final Long2LongOpenHashMap wide = new Long2LongOpenHashMap();

    private long skipped;

    Hits(Storage storage) {
        column = new IntColumn(storage);
    }

    /** The hits in an element of the {@link #column}, up to 2^30. */
    public static int count(int element) {
        return COUNTS[element & HITS_MASK];
    }

    /** The gap in an element, cut off at about a million accesses. */
    public static int shortGap(int element) {
        return element >>> (SPAN_BITS + HITS_BITS);
    }

    /** The span in an element, cut off at about two billion accesses. */
    public static long shortSpan(int element) {
        return HitCodes.span(element >>> HITS_BITS & WIDE);
    }

    /** The gap is the time since the reference before, in units of {@link HitCodes#TIME_UNIT}. */
    public void add(int gap, int hitsCode, int spanCode) {
        column.add(pack(column.size(), (int) Math.min(Integer.MAX_VALUE, skipped + gap), hitsCode, spanCode));
        skipped = 0;
    }

    /** Adds the first {@code count} records of a block, using a buffer of at least that length. */
    public void addAll(HitBlock block, int count, int[] buffer) {
        long first = column.size();
        for (int i = 0; i < count; i++) {
            buffer[i] = pack(first + i, block.gap(i), block.hitsCode(i), block.spanCode(i));
        }
        column.addAll(buffer, count);
    }

    /** Lets the time of a reference that is left out pass. */
    public void skip(int gap) {
        skipped += gap;
    }

    /** Replaces the hits of an earlier reference. No cursor may have read it yet. */
    public void amend(long position, int hitsCode, int spanCode) {
        column.update(position, element -> pack(position, gap(position, element), hitsCode, spanCode));
    }

    /** The total time, in accesses, from each reference to its last hit. */
    public double sumOfSpans() {
        double sum = wide.values()
                .longStream()
                .filter(both -> (int) both >= WIDE)
                .mapToDouble(both -> (double) (HitCodes.span((int) both) - HitCodes.span(WIDE)))
                .sum();
        IntColumn.Reader reader = column.reader();
        for (int index = 0; index < column.chunkCount(); index++) {
            sum += (double) sumOfSpans(reader.chunk(index), column.chunkLength(index));
        }
        return sum;
    }

    private static long sumOfSpans(int[] elements, int count) {
        long sum = 0;
        for (int i = 0; i < count; i++) {
            sum += shortSpan(elements[i]);
        }
        return sum;
    }

    public IntColumn column() {
        return column;
    }

    public Cursor cursor() {
        return new Cursor();
    }

    @Override
    public void close() {
        column.close();
    }

    private int pack(long position, int gap, int hitsCode, int spanCode) {
        if (gap >= WIDE || spanCode >= WIDE) {
            wide.put(position, (long) gap << Integer.SIZE | spanCode);
        }
        return (Math.min(gap, WIDE) << SPAN_BITS | Math.min(spanCode, WIDE)) << HITS_BITS | hitsCode;
    }

    private int gap(long position, int element) {
        int gap = shortGap(element);
        return gap < WIDE ? gap : (int) (wide.get(position) >>> Integer.SIZE);
    }

    /** Steps through the references in order. */
    public final class Cursor {
        private final IntColumn.Reader reader = column.reader();
        private long position = -1;
        private int element;

        private Cursor() {}

        public void next() {
            element = reader.get(++position);
        }

        /** In units of {@link HitCodes#TIME_UNIT}. */
        public int gap() {
            return Hits.this.gap(position, element);
        }

        public int hitsCode() {
            return element & HITS_MASK;
        }

        public int spanCode() {
            int code = element >>> HITS_BITS & WIDE;
            return code < WIDE ? code : (int) wide.get(position);
        }

        public long count() {
            return HitCodes.hits(hitsCode());
        }

        /** The thread's accesses from the reference to its last hit. */
        public long span() {
            return HitCodes.span(spanCode());
        }

        /** Adds what the cursor is at to other hits. */
        public void copyTo(Hits other) {
            other.add(gap(), hitsCode(), spanCode());
        }
    }
}
