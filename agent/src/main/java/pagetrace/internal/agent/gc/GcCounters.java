package pagetrace.internal.agent.gc;

import java.util.List;
import jdk.internal.misc.Unsafe;
import org.jspecify.annotations.Nullable;
import pagetrace.internal.agent.jvm.HeapLayout;
import pagetrace.internal.agent.jvm.MissingFeatures;
import pagetrace.internal.agent.jvm.VmStructs;
import pagetrace.internal.agent.options.StartException;
import pagetrace.internal.trace.catalog.GarbageCollection;

/**
 * The counters that the JVM keeps for {@code jstat}, which the native library copies at the end of each pause while it is
 * enabled. With them come the pause's times, and the heap in use before and after.
 */
final class GcCounters {
    /** Young collections, full ones, and the pauses of G1's concurrent cycle. */
    private static final int KINDS = 3;

    /** That of the collection under way, and that of the last. */
    private static final int CAUSES = 2;

    private static final List<String> SIZES =
            List.of("sun.gc.generation.0.capacity", "sun.gc.generation.1.capacity", "sun.gc.generation.1.space.0.used");

    /** G1 adds a few bytes to its capacities, so that none is 0. */
    private static final long PADDING_BITS = 1023;

    private static final Unsafe UNSAFE = Unsafe.getUnsafe();
    // The layout of struct gc_pause.
    private static final int START = 0;
    private static final int END = 8;
    private static final int USED_BEFORE = 16;
    private static final int USED_AFTER = 24;
    private static final int COUNTERS = 32;
    private static final int CAUSE = COUNTERS + (2 * KINDS + SIZES.size()) * Long.BYTES;
    private static final int LAST_CAUSE = CAUSE + 64;

    /** For each kind, the addresses of how many have begun and of the time that they have taken. */
    private final long[] counters;

    private String lastCause = "";

    private GcCounters(long[] counters) {
        this.counters = counters;
    }

    /** The library must be loaded. Returns null if this JVM or collector does not tell what the log needs. */
    static @Nullable GcCounters find(HeapLayout layout) {
        if (!layout.collectsInPauses()) {
            return null;
        }
        try {
            VmStructs vm = new VmStructs();
            PerfCounters perf = new PerfCounters(vm);
            long[] counters = new long[2 * KINDS];
            for (int kind = 0; kind < KINDS; kind++) {
                counters[2 * kind] = perf.address("sun.gc.collector." + kind + ".invocations");
                counters[2 * kind + 1] = perf.address("sun.gc.collector." + kind + ".time");
            }
            long[] sizes = {perf.address(SIZES.get(0)), perf.address(SIZES.get(1)), perf.address(SIZES.get(2))};
            long[] causes = {perf.address("sun.gc.cause"), perf.address("sun.gc.lastCause")};
            boolean complete = counters[0] != 0 && counters[2] != 0 && causes[0] != 0 && causes[1] != 0;
            if (!complete || !HeapSpaces.describeToLibrary(layout, vm)) {
                return null;
            }
            follow(List.of(counters, sizes, causes));
            return new GcCounters(counters);
        } catch (StartException e) {
            MissingFeatures.add("the exact times of collections", e);
            return null;
        }
    }

    /** Writes a {@code struct gc_sources}. */
    private static void follow(List<long[]> addresses) {
        long sources = UNSAFE.allocateMemory((2L * KINDS + SIZES.size() + CAUSES) * Long.BYTES);
        long at = sources;
        for (long[] part : addresses) {
            for (long value : part) {
                UNSAFE.putLong(at, value);
                at += Long.BYTES;
            }
        }
        follow(sources);
        UNSAFE.freeMemory(sources);
    }

    /** The counters as they are now, in the order of {@link #counter}. */
    long[] countersNow() {
        long[] values = new long[counters.length];
        for (int i = 0; i < values.length; i++) {
            values[i] = counters[i] == 0 ? 0 : UNSAFE.getLong(counters[i]);
        }
        return values;
    }

    static long startNanos(long pause) {
        return UNSAFE.getLong(pause + START);
    }

    static long endNanos(long pause) {
        return UNSAFE.getLong(pause + END);
    }

    static long usedBefore(long pause) {
        return UNSAFE.getLong(pause + USED_BEFORE);
    }

    static long usedAfter(long pause) {
        return UNSAFE.getLong(pause + USED_AFTER);
    }

    /** At {@code 2 * kind} is the number of that kind so far, and after it their time. */
    static long counter(long pause, int index) {
        return UNSAFE.getLong(pause + COUNTERS + (long) index * Long.BYTES);
    }

    static GarbageCollection.HeapSizes sizes(long pause) {
        long young = counter(pause, 2 * KINDS) & ~PADDING_BITS;
        long old = counter(pause, 2 * KINDS + 1) & ~PADDING_BITS;
        long oldUsed = Math.min(usedAfter(pause), counter(pause, 2 * KINDS + 2));
        return young + old == 0
                ? GarbageCollection.HeapSizes.UNKNOWN
                : new GarbageCollection.HeapSizes(young + old, young, usedAfter(pause) - oldUsed, old, oldUsed);
    }

    /** Some collectors have moved on from the cause by the end of their pause. */
    String cause(long pause) {
        long chars = pause + (VmStructs.isText(pause + CAUSE, "No GC") ? LAST_CAUSE : CAUSE);
        if (!VmStructs.isText(chars, lastCause)) {
            lastCause = VmStructs.text(chars);
        }
        return lastCause;
    }

    static native void describeSpaces(long table, long count, long bottomOffset, long topOffset);

    private static native void follow(long sources);

    /** Returns false if the JVM refuses. */
    static native boolean enable(boolean on);

    /** The address of the oldest pause that has not been dropped, or 0. */
    static native long oldest();

    static native void dropOldest();
}
