package pagetrace.internal.trace.records;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import pagetrace.internal.trace.encoding.BlockDecoder;
import pagetrace.internal.trace.encoding.Decoder;
import pagetrace.internal.trace.encoding.PtraceFormat;
import pagetrace.internal.trace.encoding.TraceFormatException;

/** The times and hits of a {@link RecordBlock}'s records, in the codes of {@link HitCodes}. */
public final class HitBlock {
    /** The hits of a record that an earlier block left open. Records are numbered from 0 through the whole trace. */
    public record Amendment(long record, int hitsCode, int spanCode) {}

    /** Marks a record whose hits are left to an amendment. It is the bit above the seven bits of the hits' code. */
    private static final int OPEN = 0x80;

    /** The two codes that each byte stands for, or a negative number if either is stored separately. */
    private static final int[] CODES_OF_PAIRS = new int[1 << Byte.SIZE];

    static {
        for (int pair = 0; pair < CODES_OF_PAIRS.length; pair++) {
            boolean wide = pair >>> 4 == PtraceFormat.WIDE_CODE || (pair & 0xf) == PtraceFormat.WIDE_CODE;
            CODES_OF_PAIRS[pair] =
                    wide ? -1 : pair == PtraceFormat.OPEN_PAIR ? OPEN : (pair & 0xf) << Byte.SIZE | pair >>> 4;
        }
    }

    private final int[] gaps = new int[PtraceFormat.MAX_RECORDS];
    /** By record: the span's code, and in the lowest byte the hits'. */
    private final int[] codes = new int[PtraceFormat.MAX_RECORDS];

    private final List<Amendment> amendments = new ArrayList<>();

    HitBlock() {}

    /** The time since the record before, in units of {@link HitCodes#TIME_UNIT} accesses. */
    public int gap(int index) {
        return gaps[index];
    }

    /** Whether the record's hits are left to an amendment. If none comes, it had none that are known. */
    public boolean open(int index) {
        return (codes[index] & OPEN) != 0;
    }

    public int hitsCode(int index) {
        return codes[index] & (OPEN - 1);
    }

    public int spanCode(int index) {
        return codes[index] >>> Byte.SIZE;
    }

    public List<Amendment> amendments() {
        return Collections.unmodifiableList(amendments);
    }

    void read(BlockDecoder block, int size, long recordsBefore) throws TraceFormatException {
        block.section().smallCounts(gaps, size);
        readCodes(block.section(), size);
        amendments.clear();
        for (Decoder in = block.section(); in.hasMore(); ) {
            long back = in.number();
            if (back < 1 || back > recordsBefore) {
                throw new TraceFormatException("an amendment to a record that the trace does not hold");
            }
            amendments.add(new Amendment(recordsBefore - back, hitsCode(in, 0), spanCode(in, 0)));
        }
    }

    private void readCodes(Decoder in, int size) throws TraceFormatException {
        in.octets(codes, size);
        for (int i = 0; i < size; i++) {
            int pair = codes[i];
            codes[i] = CODES_OF_PAIRS[pair] >= 0 ? CODES_OF_PAIRS[pair] : wideCodes(pair, in);
        }
    }

    private static int wideCodes(int pair, Decoder in) throws TraceFormatException {
        int hits = pair >>> 4 == PtraceFormat.WIDE_CODE ? hitsCode(in, PtraceFormat.WIDE_CODE) : pair >>> 4;
        int span = (pair & 0xf) == PtraceFormat.WIDE_CODE ? spanCode(in, PtraceFormat.WIDE_CODE) : pair & 0xf;
        return span << Byte.SIZE | hits;
    }

    private static int hitsCode(Decoder in, int least) throws TraceFormatException {
        return least + in.below(HitCodes.MOST_HITS_CODE + 1 - least, "count of hits");
    }

    private static int spanCode(Decoder in, int least) throws TraceFormatException {
        return least + in.below(HitCodes.MOST_SPAN_CODE + 1 - least, "span");
    }
}
