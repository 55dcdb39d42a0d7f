package pagetrace.internal.agent.gc;

import java.util.List;
import jdk.internal.misc.Unsafe;
import org.jspecify.annotations.Nullable;
import pagetrace.internal.agent.jvm.HeapLayout;
import pagetrace.internal.agent.jvm.MissingFeatures;
import pagetrace.internal.agent.jvm.VmStructs;
import pagetrace.internal.agent.options.StartException;

/**
 * The native library's log of the collector's pauses. Each has its times, the heap in use before and after, and the JVM's
 * counters at its end. It is kept only while it is enabled.
 */
public final class PauseLog {
    /** Young collections, full ones, and the pauses of G1's concurrent cycle. */
    static final int KINDS = 3;

    private static final Unsafe UNSAFE = Unsafe.getUnsafe();
    // The layout of struct pause.
    private static final int START = 0;
    private static final int END = 8;
    private static final int USED_BEFORE = 16;
    private static final int USED_AFTER = 24;
    private static final int COUNTERS = 32;
    private static final int CAUSE = COUNTERS + 2 * KINDS * Long.BYTES;
    private static final int LAST_CAUSE = CAUSE + 64;

    private final String collector;
    /** For each kind, the addresses of how many have begun and of the time that they have taken. */
    private final long[] counters;

    private String lastCause = "";

    private PauseLog(String collector, long[] counters) {
        this.collector = collector;
        this.counters = counters;
    }

    /** The library must be loaded. Returns null if this JVM or collector does not tell what the log needs. */
    public static @Nullable PauseLog prepare(HeapLayout layout) {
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
            long[] causes = {perf.address("sun.gc.cause"), perf.address("sun.gc.lastCause")};
            boolean complete = counters[0] != 0 && counters[2] != 0 && causes[0] != 0 && causes[1] != 0;
            return complete && HeapSpaces.describeToLibrary(layout, vm) && follow(counters, causes)
                    ? new PauseLog(layout.collector(), counters)
                    : null;
        } catch (StartException e) {
            MissingFeatures.add("the exact times of collections", e);
            return null;
        }
    }

    /** Writes a {@code struct sources}. */
    private static boolean follow(long[] counters, long[] causes) {
        long sources = UNSAFE.allocateMemory((long) (counters.length + causes.length) * Long.BYTES);
        long at = sources;
        for (long[] part : List.of(counters, causes)) {
            for (long value : part) {
                UNSAFE.putLong(at, value);
                at += Long.BYTES;
            }
        }
        boolean follows = follow(sources);
        UNSAFE.freeMemory(sources);
        return follows;
    }

    String collector() {
        return collector;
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

    /** Some collectors have moved on from the cause by the end of their pause. */
    String cause(long pause) {
        long chars = pause + (VmStructs.isText(pause + CAUSE, "No GC") ? LAST_CAUSE : CAUSE);
        if (!VmStructs.isText(chars, lastCause)) {
            lastCause = VmStructs.text(chars);
        }
        return lastCause;
    }

    static native void describeSpaces(long table, long count, long bottomOffset, long topOffset);

    private static native boolean follow(long sources);

    /** Returns false if the JVM refuses. */
    static native boolean enable(boolean on);

    /** The address of the oldest pause that has not been dropped, or 0. */
    static native long oldest();

    static native void dropOldest();
}
