package pagetrace.internal.trace.encoding;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.zip.CRC32C;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;

/** Reads blocks one at a time, checks them, and unpacks their sections in order. */
@SuppressWarnings("ByteBufferBackingArray") // Every buffer here wraps a whole array.
public final class BlockDecoder implements AutoCloseable {
    private final InputStream in;
    private final Inflater inflater = new Inflater(true);
    private final CRC32C crc = new CRC32C();

    private ByteBuffer payload = ByteBuffer.allocate(0);
    private byte[] unpacked = new byte[0];
    private byte[] unpackedBefore = new byte[0];
    private int sequence;
    private long blockStart;
    private long position = PtraceFormat.PREAMBLE_BYTES;

    public BlockDecoder(InputStream in) {
        this.in = in;
    }

    /** The offset in the file of the block last asked for. */
    public long blockStart() {
        return blockStart;
    }

    /**
     * Moves to the next block and returns its type.
     *
     * @throws EOFException if the file ends before that block does
     */
    public int next() throws IOException {
        blockStart = position;
        ByteBuffer header = read(PtraceFormat.BLOCK_HEADER_BYTES);
        verify(header.array(), 13, header.getInt(13));
        if (header.getInt(1) != sequence++) {
            throw new TraceFormatException("a block out of sequence");
        }
        int length = bounded(header.getInt(5), PtraceFormat.MAX_BYTES);
        payload = read(length);
        verify(payload.array(), length, header.getInt(9));
        return header.get(0) & 0xff;
    }

    public void expectEndOfFile() throws IOException {
        blockStart = position;
        if (in.read() >= 0) {
            throw new TraceFormatException("bytes after the end of the trace");
        }
    }

    /** Unpacks the block's next section, which stays valid through one more call. */
    public Decoder section() throws TraceFormatException {
        return section(true);
    }

    public void skipSection() throws TraceFormatException {
        section(false);
    }

    private Decoder section(boolean unpack) throws TraceFormatException {
        if (payload.remaining() < PtraceFormat.SECTION_HEADER_BYTES) {
            throw new TraceFormatException("a block that lacks a section");
        }
        int codec = payload.get();
        int rawLength = bounded(payload.getInt(), PtraceFormat.MAX_BYTES);
        int storedLength = bounded(payload.getInt(), payload.remaining());
        int start = payload.position();
        payload.position(start + storedLength);
        return switch (unpack ? codec : PtraceFormat.STORED) {
            case PtraceFormat.STORED -> new Decoder(payload.array(), start, start + storedLength);
            case PtraceFormat.DEFLATED -> inflate(start, storedLength, rawLength);
            default -> throw new TraceFormatException("an unknown compression method (" + codec + ")");
        };
    }

    private Decoder inflate(int start, int storedLength, int rawLength) throws TraceFormatException {
        byte[] spare = unpackedBefore;
        unpackedBefore = unpacked;
        unpacked = spare;
        if (unpacked.length <= rawLength) {
            unpacked = new byte[rawLength + 1];
        }
        inflater.reset();
        inflater.setInput(payload.array(), start, storedLength);
        try {
            if (inflater.inflate(unpacked) != rawLength || !inflater.finished()) {
                throw new TraceFormatException("a section that does not unpack to its stated length");
            }
        } catch (DataFormatException e) {
            throw new TraceFormatException("a section that does not unpack: " + e.getMessage());
        }
        return new Decoder(unpacked, 0, rawLength);
    }

    private ByteBuffer read(int length) throws IOException {
        byte[] bytes = new byte[length];
        if (in.readNBytes(bytes, 0, length) < length) {
            throw new EOFException();
        }
        position += length;
        return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }

    private void verify(byte[] bytes, int length, int expected) throws TraceFormatException {
        crc.reset();
        crc.update(bytes, 0, length);
        if ((int) crc.getValue() != expected) {
            throw new TraceFormatException("a checksum that does not match");
        }
    }

    private static int bounded(int length, int limit) throws TraceFormatException {
        if (length < 0 || length > limit) {
            throw new TraceFormatException("an impossible length (" + Integer.toUnsignedString(length) + ")");
        }
        return length;
    }

    @Override
    public void close() throws IOException {
        inflater.end();
        in.close();
    }
}
