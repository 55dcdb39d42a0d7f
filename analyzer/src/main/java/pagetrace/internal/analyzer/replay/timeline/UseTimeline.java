package pagetrace.internal.analyzer.replay.timeline;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import org.jspecify.annotations.Nullable;
import pagetrace.internal.analyzer.store.IntColumn;
import pagetrace.internal.analyzer.store.Reference;
import pagetrace.internal.analyzer.store.References;

/**
 * A trace's <i>uses</i> of pages in order, each at a time of its own. They are the references, and between them the
 * <i>later hits</i> that {@link HitSpreader} places. Without hits, the uses are the references and time is the position.
 */
public final class UseTimeline implements AutoCloseable {
    private static final int LATER_HIT = 1 << 7;
    private static final int STEP_SHIFT = 8;
    private static final int LONG_STEP = -1 >>> STEP_SHIFT;

    private final IntColumn references;
    /** For each use: the time since the one before, whether it is a later hit, and the code of its further hits. */
    private final @Nullable IntColumn details;

    private final Long2LongOpenHashMap longSteps = new Long2LongOpenHashMap();
    /** By chunk: the time of the use before its first. */
    private final LongArrayList chunkTimes = new LongArrayList();

    /** By chunk of the trace: the index of its first reference among the uses. */
    private final LongArrayList chunkStarts = new LongArrayList();

    private long lastTime = -1;

    private UseTimeline(IntColumn references, @Nullable IntColumn details) {
        this.references = references;
        this.details = details;
    }

    static UseTimeline ofReferences(References trace) {
        return new UseTimeline(trace.column(), null);
    }

    /** To be filled by {@link #add}. */
    static UseTimeline empty(References trace) {
        return new UseTimeline(new IntColumn(trace.storage()), new IntColumn(trace.storage()));
    }

    /** A chunk of one later hit with no further ones, whose reference and time are still to be set. */
    public static UseChunk oneLaterHit() {
        UseChunk useChunk = new UseChunk();
        useChunk.references = new int[1];
        useChunk.hits = new int[] {LATER_HIT};
        useChunk.times = new long[] {-1};
        return useChunk;
    }

    static boolean isLaterHit(int detail) {
        return (detail & LATER_HIT) != 0;
    }

    /** The code is that of the hits beside the use itself. A time that is not after the last is raised until it is. */
    void add(int reference, long time, int hitsCode, boolean laterHit) {
        long step = Math.max(1, time - lastTime);
        if ((references.size() & (IntColumn.CHUNK - 1)) == 0) {
            chunkTimes.add(lastTime);
        }
        if (step >= LONG_STEP) {
            longSteps.put(references.size(), step);
        }
        references.add(reference);
        requireNonNull(details)
                .add((int) Math.min(step, LONG_STEP) << STEP_SHIFT | (laterHit ? LATER_HIT : 0) | hitsCode);
        lastTime += step;
    }

    /** The next use is the first reference of a chunk of the trace. */
    void beginChunkOfTrace() {
        chunkStarts.add(references.size());
    }

    public Indexes indexes() {
        return new Indexes();
    }

    IntColumn references() {
        return references;
    }

    public Reader reader() {
        return new Reader();
    }

    public Cursor cursor() {
        return new Cursor();
    }

    /** The trace's own references stay open. */
    @Override
    public void close() {
        if (details != null) {
            references.close();
            details.close();
        }
    }

    /** Finds references among the uses, for positions that never decrease. */
    public final class Indexes {
        private final IntColumn.Reader reader = requireNonNull(details).reader();
        private long position = -1;
        private long index;

        /** The index of the reference at a position, or the number of uses if the trace ends before it. */
        public long indexOf(long wanted) {
            int chunk = (int) (wanted >>> IntColumn.CHUNK_BITS);
            if (chunk >= chunkStarts.size()) {
                return references.size();
            }
            if (position >> IntColumn.CHUNK_BITS < chunk) {
                position = (long) chunk << IntColumn.CHUNK_BITS;
                index = chunkStarts.getLong(chunk);
            }
            while (position < wanted && index < references.size()) {
                position += ++index < references.size() && isLaterHit(reader.get(index)) ? 0 : 1;
            }
            return index;
        }
    }

    /** Reads chunks in any order, on one thread. */
    public final class Reader {
        private final IntColumn.Reader referenceReader = references.reader();
        private final IntColumn.@Nullable Reader detailReader = details == null ? null : details.reader();

        /** Returns the number of uses in the chunk. */
        public int read(int chunk, UseChunk into) {
            int length = references.chunkLength(chunk);
            into.references = referenceReader.chunk(chunk);
            into.start = (long) chunk << IntColumn.CHUNK_BITS;
            if (detailReader != null) {
                int[] each = detailReader.chunk(chunk);
                long[] times = into.times != null ? into.times : new long[IntColumn.CHUNK];
                long time = chunkTimes.getLong(chunk);
                for (int i = 0; i < length; i++) {
                    int step = each[i] >>> STEP_SHIFT;
                    time += step < LONG_STEP ? step : longSteps.get(into.start + i);
                    times[i] = time;
                }
                into.hits = each;
                into.times = times;
            }
            return length;
        }
    }

    /** Steps through the uses. */
    public final class Cursor {
        private final Reader reader = new Reader();
        private final UseChunk useChunk = new UseChunk();
        private int chunk;
        private int length;
        private int index = -1;
        private long position = -1;

        private Cursor() {}

        /** Moves to the next, and returns false at the end. */
        public boolean next() {
            if (index + 1 == length) {
                if (chunk == references.chunkCount()) {
                    return false;
                }
                length = reader.read(chunk++, useChunk);
                index = -1;
            }
            position += useChunk.isLaterHit(++index) ? 0 : 1;
            return true;
        }

        /** Of the latest reference so far. */
        public long position() {
            return position;
        }

        public long time() {
            return useChunk.time(index);
        }

        public int page() {
            return Reference.page(useChunk.references[index]);
        }

        public boolean write() {
            return Reference.isWrite(useChunk.references[index]);
        }

        public boolean isLaterHit() {
            return useChunk.isLaterHit(index);
        }
    }
}
