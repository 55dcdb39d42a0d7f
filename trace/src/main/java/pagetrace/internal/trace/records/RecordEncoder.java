package pagetrace.internal.trace.records;

import pagetrace.internal.trace.encoding.BlockEncoder;
import pagetrace.internal.trace.encoding.Buffers;
import pagetrace.internal.trace.encoding.Encoder;
import pagetrace.internal.trace.encoding.PtraceFormat;
import pagetrace.internal.trace.encoding.Section;

/** Gathers the runs, pages and origins of the block of records being written. */
public final class RecordEncoder {
    private final Section runs;
    private final Section pages;
    private final Section steps;
    private final Section origins;
    private final long[] recentPages = new long[PtraceFormat.RECENT_PAGES];
    private final OriginGuesses guesses = new OriginGuesses();

    private long lastPage;
    private long runThread;
    private long runMicros;
    private long lastRunMicros;
    private int runLength;

    public RecordEncoder(Buffers buffers) {
        runs = new Section(buffers);
        pages = new Section(buffers);
        steps = new Section(buffers);
        origins = new Section(buffers);
    }

    public void beginRun(long thread, long micros) {
        endRun();
        runThread = thread;
        runMicros = Math.max(runMicros, micros);
    }

    /** The time of the latest run. */
    public long micros() {
        return runMicros;
    }

    /** Makes room in every section before it changes any. */
    public void add(long page, boolean write, int origin) {
        Encoder pagesOut = pages.with(Short.BYTES);
        Encoder stepsOut = steps.with(Encoder.MAX_NUMBER_BYTES);
        Encoder originsOut = origins.with(Encoder.MAX_NUMBER_BYTES);
        int slot = (int) page & (PtraceFormat.RECENT_PAGES - 1);
        if (recentPages[slot] != page) {
            recentPages[slot] = page;
            long step = page - lastPage;
            stepsOut.number((step << 1) ^ (step >> 63));
            slot = PtraceFormat.RECENT_PAGES;
        }
        pagesOut.twoBytes(slot << 1 | (write ? 1 : 0));
        originsOut.number(guesses.encode(page, origin));
        lastPage = page;
        runLength++;
    }

    /** Adds the sections to the block. The first starts with {@code counts}. */
    public void writeTo(BlockEncoder block, Encoder counts) {
        endRun();
        block.deflated(counts.content(), runs.content());
        block.deflated(pages.content());
        block.deflated(steps.content());
        block.deflated(origins.content());
    }

    public void clear() {
        runs.clear();
        pages.clear();
        steps.clear();
        origins.clear();
        lastRunMicros = 0;
    }

    public void free() {
        runs.free();
        pages.free();
        steps.free();
        origins.free();
    }

    private void endRun() {
        if (runLength > 0) {
            Encoder out = runs.with(3 * Encoder.MAX_NUMBER_BYTES);
            out.number(runThread);
            out.number(runMicros - lastRunMicros);
            out.number(runLength);
            lastRunMicros = runMicros;
            runLength = 0;
        }
    }
}
