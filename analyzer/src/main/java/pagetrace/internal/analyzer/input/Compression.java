package pagetrace.internal.analyzer.input;

import com.github.luben.zstd.ZstdInputStreamNoFinalizer;
import com.github.luben.zstd.ZstdOutputStreamNoFinalizer;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.tukaani.xz.LZMA2Options;
import org.tukaani.xz.XZInputStream;
import org.tukaani.xz.XZOutputStream;

/** The ways in which a trace may be compressed. Each reads any number of members, one after the other. */
public enum Compression {
    GZIP(".gz", "1f8b08"),

    /** pzstd starts with a skippable frame. */
    ZSTD(".zst", "28b52ffd|5.2a4d18"),

    XZ(".xz", "fd377a585a00");

    private static final int BUFFER_BYTES = 1 << 16;

    private final String extension;

    /** A pattern of the first bytes, in hexadecimal. */
    private final String magic;

    Compression(String extension, String magic) {
        this.extension = extension;
        this.magic = magic;
    }

    public static Optional<Compression> ofFileName(String name) {
        return Stream.of(values()).filter(each -> name.endsWith(each.extension)).findFirst();
    }

    static Optional<Compression> of(byte[] start) {
        String hex = HexFormat.of().formatHex(start, 0, Math.min(start.length, Long.BYTES));
        return Stream.of(values())
                .filter(each -> hex.matches("(" + each.magic + ").*"))
                .findFirst();
    }

    public OutputStream pack(OutputStream out) throws IOException {
        try {
            return Codecs.pack(this, out);
        } catch (UnsatisfiedLinkError e) {
            throw noLibrary(e);
        }
    }

    /** Errors in the data become an {@link InputException}. */
    InputStream unpack(InputStream packed) throws IOException {
        InputStream unpacked;
        try {
            unpacked = Codecs.unpack(this, new BufferedInputStream(packed, BUFFER_BYTES));
        } catch (IOException e) {
            throw problem(e);
        } catch (UnsatisfiedLinkError e) {
            throw noLibrary(e);
        }
        return new FilterInputStream(unpacked) {
            @Override
            public int read() throws IOException {
                byte[] one = new byte[1];
                return readNBytes(one, 0, 1) == 0 ? -1 : one[0] & 0xff;
            }

            @Override
            public int read(byte[] bytes, int offset, int length) throws IOException {
                try {
                    return in.read(bytes, offset, length);
                } catch (IOException e) {
                    throw problem(e);
                }
            }
        };
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }

    private InputException problem(IOException cause) {
        String reason = String.valueOf(cause.getMessage());
        if (reason.contains("memory")) {
            return new InputException("its " + this + " dictionary is too large (" + reason + "); unpack it first");
        }
        return new InputException("its " + this + " data is "
                + (cause instanceof EOFException || reason.contains("Truncated")
                        ? "cut short"
                        : "damaged (" + reason + ")"));
    }

    private InputException noLibrary(UnsatisfiedLinkError cause) {
        return new InputException("cannot load the " + this + " library, which needs a java.io.tmpdir that allows "
                + "writing and running: " + cause.getMessage());
    }

    /** A class of its own, so that the libraries are loaded only when a file is compressed. */
    private static final class Codecs {
        static InputStream unpack(Compression method, BufferedInputStream in) throws IOException {
            return switch (method) {
                case GZIP -> new GzipMembers(in);
                case ZSTD -> new ZstdInputStreamNoFinalizer(in);
                case XZ -> new XZInputStream(in, (int) Math.min(Integer.MAX_VALUE, Limits.BYTES >> 10));
            };
        }

        static OutputStream pack(Compression method, OutputStream out) throws IOException {
            return switch (method) {
                case GZIP -> new GZIPOutputStream(out, BUFFER_BYTES);
                case ZSTD -> new ZstdOutputStreamNoFinalizer(out).setChecksum(true);
                case XZ -> new XZOutputStream(out, new LZMA2Options(1));
            };
        }
    }
}
