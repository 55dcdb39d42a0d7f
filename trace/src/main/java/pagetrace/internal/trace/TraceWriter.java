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

/**
 * Writes a trace from one thread. Names are defined first and reach the file ahead of the records that use them, so
 * every prefix of the file that ends on a block is a trace.
 *
 * <p>A call that ends in an {@code OutOfMemoryError} has changed nothing, and can be repeated.
 */
public final class TraceWriter implements Closeable {
    /** The smallest size limit: room for the header, the end and some records. */
    public static final long MIN_SIZE = 16 << 10;

    private static final int END_RESERVE = 512;
    private static final int SECTION_FLUSH_BYTES = 1 << 20;

    /**
     * An upper estimate of a record's bytes with its share of names, used to size the last blocks below the size limit.
     */
    private static final int GENEROUS_RECORD_BYTES = 64;

    // Not a FileChannel, which an interrupt from the traced program would close.
    private final DataOutput file;
    private final Closeable closer;
    private final long maxSize;
    private final BlockEncoder blocks;
    private final Encoder entry = new Encoder();
    private final Section catalog;
    private final RecordEncoder records;
    private final @Nullable HitEncoder hits;

    private int callCount;
    private int frameCount;
    private int classCount;
    private int siteCount;
    private int originCount;
    private int sampleCount;
    private int sequence;
    private long size;
    private boolean full;
    private boolean startWritten;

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
        catalog = new Section(buffers);
        records = new RecordEncoder(buffers);
        hits = header.hasHits() ? new HitEncoder(buffers) : null;
        blocks.preamble();
        failureBlock("");
        header.write(entry);
        block(PtraceFormat.HEADER_BLOCK, 1, entry.content());
        sequence = 2;
        write();
    }

    public int defineClass(String name) throws IOException {
        beginEntry();
        entry.string(name);
        commitEntry(PtraceFormat.CLASS_ENTRY);
        return classCount++;
    }

    public int defineSite(Site site) throws IOException {
        return defineSite(
                site.kind().code(),
                site.className(),
                site.method(),
                site.descriptor(),
                site.sourceFile(),
                site.line(),
                site.field());
    }

    /** Defines a site from the parts of a {@link Site}. It allocates nothing for names in ASCII. */
    public int defineSite(
            int kind,
            CharSequence className,
            CharSequence method,
            CharSequence descriptor,
            CharSequence sourceFile,
            int line,
            CharSequence field)
            throws IOException {
        beginEntry();
        entry.number(kind);
        entry.string(className);
        entry.string(method);
        entry.string(descriptor);
        entry.string(sourceFile);
        entry.number(line);
        entry.string(field);
        commitEntry(PtraceFormat.SITE_ENTRY);
        return siteCount++;
    }

    /** The caller is a frame, or negative for none. */
    public int defineOrigin(int site, int objectClass, int caller) throws IOException {
        beginEntry();
        entry.number(site);
        entry.number(objectClass);
        optional(caller);
        commitEntry(PtraceFormat.ORIGIN_ENTRY);
        return originCount++;
    }

    /** Returns the number of a new origin. */
    public int defineOrigin(Origin.OnSample onSample) throws IOException {
        beginEntry();
        entry.number(onSample.plain());
        entry.number(onSample.allocation());
        entry.number(onSample.sixteenths());
        commitEntry(PtraceFormat.ORIGIN_ON_SAMPLE_ENTRY);
        return originCount++;
    }

    public int defineSample(ObjectSample sample) throws IOException {
        beginEntry();
        sample.write(entry);
        commitEntry(PtraceFormat.OBJECT_SAMPLE_ENTRY);
        return sampleCount++;
    }

    public void census(Census census) throws IOException {
        beginEntry();
        census.write(entry);
        commitEntry(PtraceFormat.CENSUS_ENTRY);
    }

    /** The name is one of {@link JvmFigures}. */
    public void figure(String name, long value) throws IOException {
        beginEntry();
        entry.string(name);
        entry.number(value);
        commitEntry(PtraceFormat.FIGURE_ENTRY);
    }

    public int defineCall(Frame.Call call) throws IOException {
        beginEntry();
        call.write(entry);
        commitEntry(PtraceFormat.CALL_ENTRY);
        return callCount++;
    }

    /** The caller is a frame, or negative for none. */
    public int defineFrame(int call, int caller) throws IOException {
        beginEntry();
        entry.number(call);
        optional(caller);
        commitEntry(PtraceFormat.FRAME_ENTRY);
        return frameCount++;
    }

    public void nameThread(long thread, String name) throws IOException {
        beginEntry();
        entry.number(thread);
        entry.string(name);
        commitEntry(PtraceFormat.THREAD_ENTRY);
    }

    public void collection(GarbageCollection collection) throws IOException {
        beginEntry();
        collection.write(entry);
        commitEntry(PtraceFormat.COLLECTION_ENTRY);
    }

    /** Ends a {@link WatchedPause} after the records so far. A new run must follow. */
    public void endPause(int window, PageRanges dead) throws IOException {
        beginEntry();
        entry.number(recordsBefore + pending);
        entry.number(window);
        dead.write(entry);
        commitEntry(PtraceFormat.WATCHED_PAUSE_ENTRY);
    }

    /** Names the collector's thread, and returns the origin of its records. */
    public int defineCollector() throws IOException {
        nameThread(Origin.COLLECTOR_THREAD, Origin.COLLECTOR);
        return defineOrigin(
                defineSite(new Site(Site.Kind.COLLECTOR, Origin.COLLECTOR, "", "", "", 0, "")),
                defineClass(Origin.COLLECTOR),
                -1);
    }

    public void remark(Remark remark) throws IOException {
        beginEntry();
        remark.write(entry);
        commitEntry(PtraceFormat.REMARK_ENTRY);
    }

    /** When recording began, which is after the agent's set-up and any wait for {@code begin} or {@code delay}. Only the first call counts. */
    public void recordingStart(long micros) throws IOException {
        if (!startWritten) {
            beginEntry();
            entry.number(micros);
            commitEntry(PtraceFormat.START_ENTRY);
            startWritten = true;
        }
    }

    public void sampling(Sampling sampling) throws IOException {
        beginEntry();
        sampling.write(entry);
        commitEntry(PtraceFormat.SAMPLING_ENTRY);
    }

    /** Takes a page out of the sample, with the records that it has. It comes before the {@link #sampling} that causes it. */
    public void dropPage(long page) throws IOException {
        beginEntry();
        entry.number(page);
        commitEntry(PtraceFormat.DROPPED_PAGE_ENTRY);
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
            if (record < recordsBefore && hits.amendmentBytes() >= SECTION_FLUSH_BYTES) {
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
    public void flush() throws IOException {
        blocks.clear();
        int next = sequence;
        if (catalog.size() > 0) {
            block(PtraceFormat.CATALOG_BLOCK, next++, catalog.content());
        }
        if (pending > 0 || filtered != writtenFiltered || (hits != null && hits.amendmentBytes() > 0)) {
            entry.clear();
            entry.number(pending);
            entry.number(written + pending + filtered);
            blocks.begin();
            records.writeTo(blocks, entry);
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
        catalog.clear();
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

    /** Ends the trace for one of the reasons in {@link Ending}, and returns the reason that the file gives. */
    public String finish(String reason, long micros) throws IOException {
        flush();
        String stated = full ? Ending.MAX_SIZE : reason;
        blocks.clear();
        entry.clear();
        entry.string(stated);
        entry.number(Math.max(micros, records.micros()));
        entry.number(written);
        block(PtraceFormat.END_BLOCK, sequence, entry.content());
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

    private void beginEntry() throws IOException {
        if (catalog.size() >= SECTION_FLUSH_BYTES) {
            flush();
        }
        entry.clear();
    }

    private void optional(int number) {
        if (number >= 0) {
            entry.number(number);
        }
    }

    private void commitEntry(int tag) {
        Encoder out = catalog.with(2 * Encoder.MAX_NUMBER_BYTES + entry.size());
        out.number(tag);
        out.number(entry.size());
        out.append(entry.bytes(), entry.size());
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
        catalog.free();
        records.free();
        if (hits != null) {
            hits.free();
        }
        closer.close();
    }
}
