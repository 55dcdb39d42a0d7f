package pagetrace.internal.agent.probe;

import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the objects whose fate is followed. A thread's allocated bytes are cut into stretches of one interval, and the
 * object at a random byte of each is a sample. So every byte has the same chance, whatever the pattern of allocation.
 */
public final class AllocationSampler {
    public static final int FIRST_INTERVAL = 64 << 10;

    /** While nothing is sampled, a thread looks again after this many bytes, as a later recording may want samples. */
    private static final int IDLE_BYTES = 1 << 20;

    /** The frames of a captured stack that take about 1 KiB of heap. */
    private static final int FRAMES_PER_CHUNK = 32;

    private static volatile @Nullable ToLongFunction<Object> weakHandles;
    private static volatile long interval = FIRST_INTERVAL;

    private long random;
    private long stretch;

    /** The depth of the thread's stacks at its recent samples, as a moving average. */
    private int depth;

    private long restOfStretch;
    private boolean begun;

    AllocationSampler(long seed) {
        random = seed * 0x9e3779b97f4a7c15L;
    }

    /** The function makes a weak handle for an object. With null, nothing is sampled. */
    public static void enable(@Nullable ToLongFunction<Object> handles) {
        interval = FIRST_INTERVAL;
        weakHandles = handles;
    }

    /** Halves the rate of sampling, and returns the new interval. Only the writer's thread calls it. */
    public static long widen() {
        long wider = 2 * interval;
        interval = wider;
        return wider;
    }

    static @Nullable ToLongFunction<Object> weakHandles() {
        return weakHandles;
    }

    /** Counts a new object, and returns the bytes that it stands for, which are 0 unless it is a sample. */
    long count(long size, FastPathState state) {
        if (weakHandles == null) {
            begun = false;
            state.untilSample = IDLE_BYTES;
            return 0;
        }
        if (size >= 2 * interval) {
            return size;
        }
        if (!begun) {
            begun = true;
            state.untilSample = nextGap();
        }
        long bytes = 0;
        for (; state.untilSample < size; state.untilSample += nextGap()) {
            bytes += stretch;
        }
        state.untilSample -= size;
        return bytes;
    }

    void noteDepth(int frames) {
        depth += (frames - depth) / 4;
    }

    /** A thread with deep stacks gets longer stretches, so that capturing them adds under 2% to what it allocates. */
    private long nextGap() {
        long affordable = FIRST_INTERVAL * (1L + depth / FRAMES_PER_CHUNK);
        stretch = affordable > interval ? affordable : interval;
        random = random * 6364136223846793005L + 1442695040888963407L;
        long offset = (random >>> 20) % stretch;
        long gap = restOfStretch + offset;
        restOfStretch = stretch - offset;
        return gap;
    }
}
