package pagetrace.internal.trace.records;

/**
 * How a trace rounds a record's hits, its span and its time. Policies distinguish small hit counts but not large ones,
 * so the codes grow coarser with the value. That keeps all three within about a byte a record.
 */
public final class HitCodes {
    /** A record's time is rounded down to a multiple of this many accesses. */
    public static final int TIME_UNIT = 256;

    public static final int MOST_HITS_CODE = 100;
    public static final int MOST_SPAN_CODE = (1 << 24) - 1;

    private static final int EXACT_HITS = 4;
    private static final int SPAN_UNIT = 128;

    /** A look-up spares the writer a branch that the processor cannot predict. */
    private static final byte[] CODES_OF_FEW_HITS = new byte[1 << 12];

    static {
        for (int hits = 0; hits < CODES_OF_FEW_HITS.length; hits++) {
            CODES_OF_FEW_HITS[hits] = (byte) (hits <= EXACT_HITS ? hits : ofManyHits(hits));
        }
    }

    private HitCodes() {}

    /** The code of the nearest of 0, 1, 2, 3, 4, 6, 8, 12, 16, 24 and so on. */
    public static int ofHits(long hits) {
        return hits < CODES_OF_FEW_HITS.length ? CODES_OF_FEW_HITS[(int) hits] : ofManyHits(hits);
    }

    private static int ofManyHits(long hits) {
        int power = Long.SIZE - 1 - Long.numberOfLeadingZeros(hits);
        int quarters = (int) (hits >>> (power - 2)) & 3;
        return Math.min(MOST_HITS_CODE, 2 * power + (quarters + 1) / 2);
    }

    public static long hits(int code) {
        return code < EXACT_HITS ? code : (2L + (code & 1)) << (code / 2 - 1);
    }

    /** The code of the nearest span. */
    public static int ofSpan(long accesses) {
        return Math.min(MOST_SPAN_CODE, (int) (Math.sqrt((double) accesses / SPAN_UNIT) + 0.5));
    }

    public static long span(int code) {
        return (long) SPAN_UNIT * code * code;
    }
}
