package pagetrace.internal.trace.encoding;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Reads what {@link Encoder} wrote, and refuses to run past the end. */
public final class Decoder {
    private final byte[] bytes;
    private final int end;
    private int at;

    public Decoder(byte[] bytes, int start, int end) {
        this.bytes = bytes;
        this.at = start;
        this.end = end;
    }

    public boolean hasMore() {
        return at < end;
    }

    public int remaining() {
        return end - at;
    }

    int octet() throws TraceFormatException {
        if (at == end) {
            throw new TraceFormatException("a section that ends too early");
        }
        return bytes[at++] & 0xff;
    }

    public long number() throws TraceFormatException {
        long value = 0;
        for (int shift = 0; shift < 64; shift += 7) {
            int next = octet();
            value |= (long) (next & 0x7f) << shift;
            if (next < 0x80) {
                return value;
            }
        }
        throw new TraceFormatException("a number of more than ten bytes");
    }

    /** Reads the pages of a version 1 block. This is an inner loop, so it keeps its place in a local. */
    public void steps(long[] pages, boolean[] writes, int count) throws TraceFormatException {
        ByteBuffer in = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        int next = at;
        long page = 0;
        for (int i = 0; i < count; i++) {
            long bits = next + Long.BYTES <= end ? in.getLong(next) : -1;
            // The bytes of the number, found without a branch for each.
            int length = (Long.numberOfTrailingZeros(~bits & 0x8080808080808080L) >>> 3) + 1;
            long zigzag;
            if (length <= Integer.BYTES) {
                bits &= (1L << (Byte.SIZE * length)) - 1;
                zigzag = ((bits & 0x7f) | (bits >>> 1 & 0x3f80) | (bits >>> 2 & 0x1fc000) | (bits >>> 3 & 0xfe00000))
                        >>> 1;
                next += length;
            } else {
                at = next;
                bits = octet();
                zigzag = (bits & 0x7f) >>> 1 | (bits >= 0x80 ? number() << 6 : 0);
                next = at;
            }
            page += (zigzag >>> 1) ^ -(zigzag & 1);
            pages[i] = page;
            writes[i] = (bits & 1) != 0;
        }
        at = next;
    }

    /** Reads the pages of a block: each from a slot of the recent ones, or else by the next of the steps. */
    public void pages(Decoder steps, long[] recent, long previous, long[] pages, boolean[] writes, int count)
            throws TraceFormatException {
        int start = take(Short.BYTES * count).at;
        long page = previous;
        for (int i = 0; i < count; i++) {
            int code = (bytes[start + 2 * i] & 0xff) | (bytes[start + 2 * i + 1] & 0xff) << Byte.SIZE;
            if (code >>> 1 < recent.length) {
                page = recent[code >>> 1];
            } else {
                long zigzag = steps.number();
                page += (zigzag >>> 1) ^ -(zigzag & 1);
                recent[(int) page & (recent.length - 1)] = page;
            }
            pages[i] = page;
            writes[i] = (code & 1) != 0;
        }
    }

    public void octets(int[] into, int count) throws TraceFormatException {
        int start = take(count).at;
        for (int i = 0; i < count; i++) {
            into[i] = bytes[start + i] & 0xff;
        }
    }

    /** Reads a sequence of {@link #count counts}, with a fast path for those of one byte. */
    public void smallCounts(int[] into, int count) throws TraceFormatException {
        int next = at;
        for (int i = 0; i < count; i++) {
            if (next < end && bytes[next] >= 0) {
                into[i] = bytes[next++];
            } else {
                at = next;
                into[i] = count();
                next = at;
            }
        }
        at = next;
    }

    public int count() throws TraceFormatException {
        return below(Integer.MAX_VALUE, "count");
    }

    public int below(int limit, String what) throws TraceFormatException {
        long value = number();
        if (value < 0 || value >= limit) {
            throw new TraceFormatException("an impossible " + what + " (" + Long.toUnsignedString(value) + ")");
        }
        return (int) value;
    }

    public String string() throws TraceFormatException {
        Decoder text = sized();
        return new String(bytes, text.at, text.end - text.at, UTF_8);
    }

    /** Reads a length, and returns that many of the following bytes. */
    public Decoder sized() throws TraceFormatException {
        return take(count());
    }

    /** Returns a decoder for the next {@code length} bytes, and moves past them. */
    Decoder take(int length) throws TraceFormatException {
        if (length > end - at) {
            throw new TraceFormatException("a length beyond the end of its section");
        }
        at += length;
        return new Decoder(bytes, at - length, at);
    }
}
