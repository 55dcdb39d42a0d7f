package pagetrace.internal.trace.encoding;

import java.io.DataOutput;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.zip.CRC32C;
import java.util.zip.Deflater;

/** Compresses sections and frames them as checksummed blocks. */
public final class BlockEncoder implements AutoCloseable {
    private static final int PIECE_BYTES = 8 << 10;

    private final Deflater matching = new Deflater(Deflater.BEST_SPEED, true);
    private final Deflater huffmanOnly = new Deflater(Deflater.BEST_SPEED, true);
    private final CRC32C crc = new CRC32C();
    private final byte[] piece = new byte[PIECE_BYTES];
    private final Buffers buffers;
    private ByteBuffer out;
    private ByteBuffer copy;
    private int blockStart;

    public BlockEncoder(Buffers buffers) {
        this.buffers = buffers;
        huffmanOnly.setStrategy(Deflater.HUFFMAN_ONLY);
        out = buffers.allocate(PIECE_BYTES).order(ByteOrder.LITTLE_ENDIAN);
        copy = buffers.allocate(PIECE_BYTES);
    }

    public int size() {
        return out.position();
    }

    public void clear() {
        out.clear();
    }

    public void writeTo(DataOutput file) throws IOException {
        for (int at = 0; at < size(); at += PIECE_BYTES) {
            int length = Math.min(PIECE_BYTES, size() - at);
            out.get(at, piece, 0, length);
            file.write(piece, 0, length);
        }
    }

    public void preamble() {
        out.put(PtraceFormat.magic()).putInt(PtraceFormat.VERSION);
    }

    public void begin() {
        out = buffers.withRoom(out, PtraceFormat.BLOCK_HEADER_BYTES);
        blockStart = out.position();
        out.position(blockStart + PtraceFormat.BLOCK_HEADER_BYTES);
    }

    public void stored(byte[] bytes, int length) {
        out = buffers.withRoom(out, PtraceFormat.SECTION_HEADER_BYTES + length);
        out.put((byte) PtraceFormat.STORED).putInt(length).putInt(length).put(bytes, 0, length);
    }

    /** One section, of these parts in a row. */
    public void deflated(ByteBuffer... parts) {
        deflated(matching, parts);
    }

    /** For bytes that seldom repeat in a row, where the search for repeats costs both time and space. */
    public void deflatedWithoutMatches(ByteBuffer... parts) {
        deflated(huffmanOnly, parts);
    }

    private void deflated(Deflater deflater, ByteBuffer[] parts) {
        out = buffers.withRoom(out, PtraceFormat.SECTION_HEADER_BYTES);
        out.put((byte) PtraceFormat.DEFLATED).putInt(0).putInt(0);
        int start = out.position();
        deflater.reset();
        for (ByteBuffer part : parts) {
            deflater.setInput(part.isDirect() || !out.isDirect() ? part : offHeap(part));
            while (!deflater.needsInput()) {
                deflate(deflater);
            }
        }
        deflater.finish();
        while (!deflater.finished()) {
            deflate(deflater);
        }
        out.putInt(start - 2 * Integer.BYTES, (int) deflater.getBytesRead())
                .putInt(start - Integer.BYTES, out.position() - start);
    }

    public void end(int type, int sequence) {
        int payload = blockStart + PtraceFormat.BLOCK_HEADER_BYTES;
        int length = out.position() - payload;
        out.put(blockStart, (byte) type)
                .putInt(blockStart + 1, sequence)
                .putInt(blockStart + 5, length)
                .putInt(blockStart + 9, checksum(payload, length))
                .putInt(blockStart + 13, checksum(blockStart, 13));
    }

    /** While zlib works on an array of the heap, the JVM puts off collections, and drops those that the program asks for. */
    private ByteBuffer offHeap(ByteBuffer part) {
        copy = buffers.withRoom(copy.clear(), part.remaining());
        return copy.put(part).flip();
    }

    private void deflate(Deflater deflater) {
        out = buffers.withRoom(out, PIECE_BYTES);
        deflater.deflate(out);
    }

    private int checksum(int start, int length) {
        crc.reset();
        crc.update(out.slice(start, length));
        return (int) crc.getValue();
    }

    @Override
    public void close() {
        matching.end();
        huffmanOnly.end();
        buffers.free(out);
        buffers.free(copy);
    }
}
