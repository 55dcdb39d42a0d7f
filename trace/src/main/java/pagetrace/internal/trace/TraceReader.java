package pagetrace.internal.trace;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import pagetrace.internal.trace.catalog.Catalog;
import pagetrace.internal.trace.encoding.BlockDecoder;
import pagetrace.internal.trace.encoding.Decoder;
import pagetrace.internal.trace.encoding.PtraceFormat;
import pagetrace.internal.trace.encoding.TraceFormatException;
import pagetrace.internal.trace.header.Header;
import pagetrace.internal.trace.records.RecordBlock;

/**
 * Reads a trace from front to back. Once the header is read, a cut or damaged file is no exception: the reader stops
 * after the last whole block and {@link #ending} says why.
 */
public final class TraceReader implements Closeable {
    private static final byte[] MAGIC = PtraceFormat.magic();

    private final BlockDecoder blocks;
    private final int version;
    private final Header header;
    private final RecordBlock.Context context;
    private final String failure;
    private final Catalog catalog = new Catalog();

    private long records;
    private long accesses;
    private long micros;
    private @Nullable Ending ending;

    /** Whether a file that starts with these bytes is a trace, though perhaps one cut short or damaged there. */
    public static boolean recognizes(byte[] start) {
        int length = Math.min(start.length, MAGIC.length);
        int wrong = 0;
        for (int i = 0; i < length; i++) {
            wrong += start[i] == MAGIC[i] ? 0 : 1;
        }
        // The first byte must match, since the rest of the magic number could be the start of a text file.
        return length > 0 && start[0] == MAGIC[0] && wrong <= 1;
    }

    public TraceReader(InputStream in) throws IOException {
        version = checkPreamble(in.readNBytes(PtraceFormat.PREAMBLE_BYTES));
        blocks = new BlockDecoder(in);
        try {
            failure = expect(PtraceFormat.FAILURE_BLOCK).string();
            header = Header.read(expect(PtraceFormat.HEADER_BLOCK), version);
        } catch (EOFException e) {
            throw cutInHeader();
        } catch (TraceFormatException e) {
            throw new TraceFormatException("the trace's header is damaged: " + e.getMessage());
        }
        context = new RecordBlock.Context(header);
    }

    public int version() {
        return version;
    }

    public Header header() {
        return header;
    }

    public Catalog catalog() {
        return catalog;
    }

    /** The number of records read so far. */
    public long records() {
        return records;
    }

    /** Available once {@link #next} has returned false. */
    public Ending ending() {
        if (ending == null) {
            throw new IllegalStateException("the trace has not been read to its end");
        }
        return ending;
    }

    /** Fills the block with the next records, possibly none, and returns false when there are no more. */
    public boolean next(RecordBlock into) throws IOException {
        try {
            while (ending == null) {
                int type = blocks.next();
                if (type == PtraceFormat.RECORD_BLOCK) {
                    readRecords(into);
                    return true;
                } else if (type == PtraceFormat.CATALOG_BLOCK) {
                    catalog.read(blocks.section());
                } else if (type == PtraceFormat.END_BLOCK) {
                    readEnd(blocks.section());
                } else if (type < 'a' || type > 'z') {
                    throw new TraceFormatException("a block of unknown type " + type);
                }
            }
        } catch (EOFException e) {
            ending = failure.isEmpty()
                    ? new Ending(Ending.CUT_SHORT, "whole blocks end at byte " + blocks.blockStart(), accesses, micros)
                    : new Ending(Ending.FAILED, failure, accesses, micros);
        } catch (TraceFormatException e) {
            ending = new Ending(Ending.DAMAGED, e.getMessage() + " at byte " + blocks.blockStart(), accesses, micros);
        }
        return false;
    }

    private void readRecords(RecordBlock into) throws TraceFormatException {
        if (version == PtraceFormat.FIRST_VERSION) {
            into.readVersionOne(blocks, catalog.origins().size());
        } else {
            into.read(blocks, catalog.origins().size(), context);
        }
        records += into.size();
        accesses = into.accesses();
        if (into.size() > 0) {
            micros = into.runs().get(into.runs().size() - 1).micros();
        }
    }

    private void readEnd(Decoder in) throws IOException {
        Ending stated = new Ending(in.string(), "", accesses, in.number());
        if (in.number() != records) {
            throw new TraceFormatException("an end block that counts other records than the trace holds");
        }
        blocks.expectEndOfFile();
        ending = stated;
    }

    private Decoder expect(int type) throws IOException {
        if (blocks.next() != type) {
            throw new TraceFormatException("a block out of place");
        }
        return blocks.section();
    }

    /** Returns the version. */
    private static int checkPreamble(byte[] preamble) throws TraceFormatException {
        if (!recognizes(preamble)) {
            throw new TraceFormatException("not a pagetrace trace");
        }
        if (preamble.length < PtraceFormat.PREAMBLE_BYTES) {
            throw cutInHeader();
        }
        if (!Arrays.equals(preamble, 0, MAGIC.length, MAGIC, 0, MAGIC.length)) {
            throw new TraceFormatException("the trace's header is damaged: a wrong magic number");
        }
        int version = ByteBuffer.wrap(preamble).order(ByteOrder.LITTLE_ENDIAN).getInt(MAGIC.length);
        if (version < PtraceFormat.FIRST_VERSION || version > PtraceFormat.VERSION) {
            throw new TraceFormatException("the trace has format version " + Integer.toUnsignedString(version)
                    + " and this pagetrace reads versions up to " + PtraceFormat.VERSION + "; it is newer, or damaged");
        }
        return version;
    }

    private static TraceFormatException cutInHeader() {
        return new TraceFormatException("the trace is cut short inside its header");
    }

    @Override
    public void close() throws IOException {
        blocks.close();
    }
}
