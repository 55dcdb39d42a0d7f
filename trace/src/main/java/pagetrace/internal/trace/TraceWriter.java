package pagetrace.internal.trace;

import java.io.Closeable;
import java.io.DataOutput;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import pagetrace.internal.trace.catalog.CatalogWriter;
import pagetrace.internal.trace.encoding.BlockEncoder;
import pagetrace.internal.trace.encoding.Buffers;
import pagetrace.internal.trace.encoding.Encoder;
import pagetrace.internal.trace.encoding.PtraceFormat;
import pagetrace.internal.trace.encoding.Section;
import pagetrace.internal.trace.header.Header;
import pagetrace.internal.trace.records.HitEncoder;
import pagetrace.internal.trace.records.RecordEncoder;

/**
 * Writes a trace from one thread. Names are defined first and reach the file ahead of the records that use them, so
 * every prefix of the file that ends on a block is a trace.
 *
 * <p>A call that ends in an {@code OutOfMemoryError} has changed nothing, and can be repeated.
 */
public final class TraceWriter implements Closeable, CatalogWriter.Trace {
    /** The smallest size limit: room for the header, the end and some records. */
    public static final long MIN_SIZE = 16 << 10;

    private static final int END_RESERVE = 512;

    /**
     * An upper estimate of a record's bytes with its share of names, used to size the last blocks below the size limit.
     */
    private static final int GENEROUS_RECORD_BYTES = 64;

    // Not a FileChannel, which an interrupt from the traced program would close.
    private final DataOutput file;
    private final Closeable closer;
    private final long maxSize;
    private final BlockEncoder blocks;
    private final Encoder fields = new Encoder();
    private final CatalogWriter catalog;
    private final Section entries;
    private final RecordEncoder records;
    private final @Nullable HitEncoder hits;

    private int sequence;
    private long size;
    private boolean full;

    private long written;
    /** The number of records before the pending ones, including those that the size limit kept out. */
    private long recordsBefore;

    private long filtered;
    private long writtenFiltered;
    private int pending;
    private int blockLimit;

    /** Starts a trace in an empty file, which will not grow beyond {@code maxSize} bytes. */
    public TraceWriter(RandomAccessFile file, Header header, long maxSize, Buffers buffers) throws IOException {
        this(file, file, header, maxSize, buffers);
    }

    /** Starts a trace of any size that cannot {@link #fail}. */
    public TraceWriter(OutputStream out, Header header) throws IOException {
        this(new DataOutputStream(out), out, header, Long.MAX_VALUE, Buffers.ON_HEAP);
    }

    private TraceWriter(DataOutput file, Closeable closer, Header header, long maxSize, Buffers buffers)
            throws IOException {
        this.file = file;
        this.closer = closer;
        this.maxSize = maxSize;
        blocks = new BlockEncoder(buffers);
        entries = new Section(buffers);
        catalog = new CatalogWriter(this, entries);
        records = new RecordEncoder(buffers);
        hits = header.storesHits() ? new HitEncoder(buffers) : null;
        blocks.preamble();
        failureBlock("");
        header.write(fields);
        block(PtraceFormat.HEADER_BLOCK, 1, fields.content());
        sequence = 2;
        write();
    }

    /** For the names that records use, and all else that is no record. */
    public CatalogWriter catalog() {
        return catalog;
    }

    /** Says which thread made the records that follow, and when. A time that goes back is raised to the last one. */
    public void beginRun(long thread, long micros) {
        records.beginRun(thread, micros);
    }

    /** Adds a record to a trace that has no hits. */
    public void record(long page, boolean write, int origin) throws IOException {
        record(page, write, origin, 0);
    }

    /** Returns the record's number, for {@link #hits}. */
    public long record(long page, boolean write, int origin, long accessesBefore) throws IOException {
        if (pending >= blockLimit) {
            flush();
        }
        if (hits == null) {
            records.add(page, write, origin);
        } else {
            hits.reserve();
            records.add(page, write, origin);
            hits.add(accessesBefore);
        }
        return recordsBefore + pending++;
    }

    /**
     * Says how often a record's page was hit before it left the window, or before its next record.
     *
     * @param span the thread's accesses from the record to its last hit
     */
    public void hits(long record, long count, long span) throws IOException {
        if (hits != null) {
            if (record < recordsBefore && hits.amendmentBytes() >= Section.FLUSH_BYTES) {
                flush();
            }
            hits.set(record - recordsBefore, count, span);
        }
    }

    /** Sets the number of accesses so far that left no record. */
    public void filtered(long total) {
        filtered = total;
    }

    /** Hands everything so far to the operating system, unless it would pass the size limit. */
    @Override
    public void flush() throws IOException {
        blocks.clear();
        int next = sequence;
        if (entries.size() > 0) {
            block(PtraceFormat.CATALOG_BLOCK, next++, entries.content());
        }
        if (pending > 0 || filtered != writtenFiltered || (hits != null && hits.amendmentBytes() > 0)) {
            fields.clear();
            fields.number(pending);
            fields.number(written + pending + filtered);
            blocks.begin();
            records.writeTo(blocks, fields);
            if (hits != null) {
                hits.writeTo(blocks);
            }
            blocks.end(PtraceFormat.RECORD_BLOCK, next++);
        }
        full |= size + blocks.size() + END_RESERVE > maxSize;
        if (!full) {
            write();
            sequence = next;
            written += pending;
            writtenFiltered = filtered;
        }
        entries.clear();
        records.clear();
        if (hits != null) {
            hits.clear();
        }
        recordsBefore += pending;
        pending = 0;
    }

    /** Whether the size limit was reached, after which nothing but the end is written. */
    public boolean full() {
        return full;
    }

    public long size() {
        return size;
    }

    public long records() {
        return written;
    }

    @Override
    public long nextRecord() {
        return recordsBefore + pending;
    }

    /** Ends the trace for one of the reasons in {@link Ending}, and returns the reason that the file gives. */
    public String finish(String reason, long micros) throws IOException {
        flush();
        String stated = full ? Ending.MAX_SIZE : reason;
        blocks.clear();
        fields.clear();
        fields.string(stated);
        fields.number(Math.max(micros, records.micros()));
        fields.number(written);
        block(PtraceFormat.END_BLOCK, sequence, fields.content());
        write();
        return stated;
    }

    /** Leaves the trace without an end, and says why in space reserved at its start, which works on a full disk too. */
    public void fail(String cause) throws IOException {
        blocks.clear();
        failureBlock(cause);
        ((RandomAccessFile) file).seek(PtraceFormat.PREAMBLE_BYTES);
        blocks.writeTo(file);
    }

    private void failureBlock(String cause) {
        Encoder text = new Encoder();
        int chars = Math.min(cause.length(), PtraceFormat.FAILURE_BYTES);
        do {
            text.clear();
            text.string(cause.substring(0, chars--));
        } while (text.size() > PtraceFormat.FAILURE_BYTES);
        blocks.begin();
        blocks.stored(Arrays.copyOf(text.bytes(), PtraceFormat.FAILURE_BYTES), PtraceFormat.FAILURE_BYTES);
        blocks.end(PtraceFormat.FAILURE_BLOCK, 0);
    }

    private void block(int type, int number, ByteBuffer section) {
        blocks.begin();
        blocks.deflated(section);
        blocks.end(type, number);
    }

    private void write() throws IOException {
        blocks.writeTo(file);
        size += blocks.size();
        blockLimit = (int) Math.min(PtraceFormat.MAX_RECORDS, Math.max(16, (maxSize - size) / GENEROUS_RECORD_BYTES));
    }

    @Override
    public void close() throws IOException {
        blocks.close();
        entries.free();
        records.free();
        if (hits != null) {
            hits.free();
        }
        closer.close();
    }
}
