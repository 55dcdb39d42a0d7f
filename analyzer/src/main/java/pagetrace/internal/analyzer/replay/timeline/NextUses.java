package pagetrace.internal.analyzer.replay.timeline;

import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;
import pagetrace.internal.analyzer.store.IntColumn;
import pagetrace.internal.analyzer.store.Reference;
import pagetrace.internal.analyzer.store.References;

/** For each use of a {@link UseTimeline}, when its page is used next. One pass from the end finds them all. */
public final class NextUses implements AutoCloseable {
    public static final long NEVER = Long.MAX_VALUE;

    private static final int NONE = 0;
    private static final int FAR = -1;

    private final IntColumn distances;

    /** The distances that are too far for an int. A page can have only a few. */
    private final Long2LongOpenHashMap far = new Long2LongOpenHashMap();

    NextUses(References references, int farthest) {
        this(references, UseTimeline.ofReferences(references), farthest);
    }

    NextUses(References references, UseTimeline timeline, int farthest) {
        UseTimeline.Reader reader = timeline.reader();
        UseChunk chunk = new UseChunk();
        distances = new IntColumn(references.storage());
        // 0 stands for none: nothing's next use is at that time.
        long[] upcoming = new long[references.pages()];
        int[] gaps = new int[IntColumn.CHUNK];
        for (int index = timeline.references().chunkCount() - 1; index >= 0; index--) {
            int length = reader.read(index, chunk);
            measure(chunk, length, upcoming, gaps, farthest);
            distances.put(index, gaps, length);
        }
    }

    private void measure(UseChunk chunk, int length, long[] upcoming, int[] gaps, int farthest) {
        for (int i = length - 1; i >= 0; i--) {
            int page = Reference.page(chunk.references[i]);
            long time = chunk.time(i);
            long distance = Math.max(NONE, upcoming[page] - time);
            upcoming[page] = time;
            gaps[i] = (int) distance;
            if (distance > farthest) {
                gaps[i] = FAR;
                far.put(chunk.start + i, distance);
            }
        }
    }

    Cursor cursor() {
        return new Cursor();
    }

    @Override
    public void close() {
        distances.close();
    }

    /** For one thread. */
    public final class Cursor {
        private final IntColumn.Reader reader = distances.reader();

        private Cursor() {}

        /** Where the uses are references: the position of the next to the same page, or {@link #NEVER}. */
        public long after(long now) {
            return after(now, now);
        }

        /** The time at which the page of a use, given by its index and time, is used next, or {@link #NEVER}. */
        public long after(long index, long now) {
            int distance = reader.get(index);
            return distance > 0 ? now + distance : distance == NONE ? NEVER : now + far.get(index);
        }
    }
}
