package pagetrace.internal.trace.records;

import java.nio.ByteBuffer;
import pagetrace.internal.trace.encoding.BlockEncoder;
import pagetrace.internal.trace.encoding.Buffers;
import pagetrace.internal.trace.encoding.Encoder;
import pagetrace.internal.trace.encoding.PtraceFormat;
import pagetrace.internal.trace.encoding.Section;

/**
 * Gathers the times and hits of the block of records being written. A record's hits are known only when its page leaves
 * the window. If its block has been written by then, they go into a later block as an amendment.
 */
public final class HitEncoder {
    private final byte[] pairs = new byte[PtraceFormat.MAX_RECORDS];
    /** By record, for those with a code too large for its half of the pair: the span's code, then the hits'. */
    private final int[] wideCodes = new int[PtraceFormat.MAX_RECORDS];

    private final Section gaps;
    private final Section excesses;
    private final Section amendments;
    private int size;
    private long lastTime;

    public HitEncoder(Buffers buffers) {
        gaps = new Section(buffers);
        excesses = new Section(buffers);
        amendments = new Section(buffers);
    }

    /** After this, {@link #add} allocates nothing. */
    public void reserve() {
        gaps.with(Encoder.MAX_NUMBER_BYTES);
    }

    /** Adds a record whose hits are not known yet. A time that goes back is raised to the last one. */
    public void add(long accessesBefore) {
        long gap = Math.min(Integer.MAX_VALUE - 1, Math.max(0, accessesBefore / HitCodes.TIME_UNIT - lastTime));
        gaps.with(Encoder.MAX_NUMBER_BYTES).number(gap);
        lastTime += gap;
        pairs[size++] = PtraceFormat.OPEN_PAIR;
    }

    /** The index counts from the block's first record, and is negative for a record of an earlier block. */
    public void set(long index, long hits, long span) {
        int hitsCode = HitCodes.ofHits(hits);
        int spanCode = HitCodes.ofSpan(span) * Integer.signum(hitsCode);
        if (index < 0) {
            Encoder out = amendments.with(3 * Encoder.MAX_NUMBER_BYTES);
            out.number(-index);
            out.number(hitsCode);
            out.number(spanCode);
            return;
        }
        pairs[(int) index] =
                (byte) (Math.min(PtraceFormat.WIDE_CODE, hitsCode) << 4 | Math.min(PtraceFormat.WIDE_CODE, spanCode));
        wideCodes[(int) index] = spanCode << Byte.SIZE | hitsCode;
    }

    public int amendmentBytes() {
        return amendments.size();
    }

    public void writeTo(BlockEncoder block) {
        excesses.clear();
        for (int i = 0; i < size; i++) {
            if ((pairs[i] >> 4 & 0xf) == PtraceFormat.WIDE_CODE) {
                excesses.with(Encoder.MAX_NUMBER_BYTES).number((wideCodes[i] & 0xff) - PtraceFormat.WIDE_CODE);
            }
            if ((pairs[i] & 0xf) == PtraceFormat.WIDE_CODE) {
                excesses.with(Encoder.MAX_NUMBER_BYTES).number((wideCodes[i] >>> Byte.SIZE) - PtraceFormat.WIDE_CODE);
            }
        }
        block.deflatedWithoutMatches(gaps.content());
        block.deflatedWithoutMatches(ByteBuffer.wrap(pairs, 0, size), excesses.content());
        block.deflated(amendments.content());
    }

    public void clear() {
        gaps.clear();
        amendments.clear();
        size = 0;
    }

    public void free() {
        gaps.free();
        excesses.free();
        amendments.free();
    }
}
