package pagetrace.internal.analyzer.input.text;

import java.io.ByteArrayInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;

/** The first bytes of a stream, and the whole stream with them put back. */
public record FileHead(
        InputStream stream,
        @SuppressWarnings("ArrayRecordComponent") byte[] bytes) {
    private static final int BYTES = 1 << 16;

    public static FileHead of(InputStream in) throws IOException {
        byte[] bytes = in.readNBytes(BYTES);
        InputStream again = new ByteArrayInputStream(bytes);
        // Do not read again after the end of the stream: a terminal would wait for more input.
        return new FileHead(bytes.length < BYTES ? again : new SequenceInputStream(again, withoutAvailable(in)), bytes);
    }

    /** The first bytes, as if they were the whole file. */
    public FileHead alone() {
        return new FileHead(new ByteArrayInputStream(bytes), bytes);
    }

    /** Whether these are all the bytes there are. */
    public boolean whole() {
        return bytes.length < BYTES;
    }

    /** Decompressors call {@code available()}, which a file's stream answers by seeking, and that fails on a pipe. */
    private static InputStream withoutAvailable(InputStream in) {
        return new FilterInputStream(in) {
            @Override
            public int available() {
                return 0;
            }
        };
    }
}
