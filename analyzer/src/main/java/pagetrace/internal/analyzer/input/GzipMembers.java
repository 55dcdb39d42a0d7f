package pagetrace.internal.analyzer.input;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;

/**
 * Unpacks one gzip member after another, and allows zeros after the last, as {@code gzip} does: tapes and block devices
 * pad with them. The JDK's reader stops silently at a damaged member, and Commons Compress refuses the zeros.
 */
final class GzipMembers extends InputStream {
    private final BufferedInputStream packed;
    private InputStream member;
    private boolean ended;

    GzipMembers(BufferedInputStream packed) throws IOException {
        this.packed = packed;
        member = nextMember();
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return readNBytes(one, 0, 1) == 0 ? -1 : one[0] & 0xff;
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
        while (!ended) {
            int count = member.read(bytes, offset, length);
            if (count >= 0) {
                return count;
            }
            ended = onlyZerosRemain();
            member = ended ? member : nextMember();
        }
        return -1;
    }

    @Override
    public void close() throws IOException {
        member.close();
    }

    /** The reader of one member leaves the stream just past that member, since the stream can be reset. */
    private InputStream nextMember() throws IOException {
        return GzipCompressorInputStream.builder().setInputStream(packed).get();
    }

    private boolean onlyZerosRemain() throws IOException {
        packed.mark(1);
        int next = packed.read();
        if (next > 0) {
            packed.reset();
            return false;
        }
        while (next == 0) {
            next = packed.read();
        }
        if (next > 0) {
            throw new IOException("other bytes follow the zeros after a member");
        }
        return true;
    }
}
