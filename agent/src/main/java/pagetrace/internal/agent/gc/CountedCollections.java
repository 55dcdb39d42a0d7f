package pagetrace.internal.agent.gc;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import jdk.internal.misc.Unsafe;
import org.jspecify.annotations.Nullable;
import pagetrace.internal.agent.jvm.HeapLayout;
import pagetrace.internal.agent.jvm.MissingFeatures;
import pagetrace.internal.agent.jvm.NativeLibrary;
import pagetrace.internal.agent.jvm.TraceClock;
import pagetrace.internal.agent.jvm.VmStructs;
import pagetrace.internal.agent.options.StartException;
import pagetrace.internal.trace.catalog.GarbageCollection;
import pagetrace.internal.trace.catalog.GarbageCollection.HeapSizes;

/**
 * Collections from the counters that the JVM keeps for {@code jstat}, which the native library copies at the end of each
 * pause. Unlike JMX, they cost no time to start and leave no garbage.
 */
final class CountedCollections implements CollectionSource {
    /** JFR's names for what the JVM counts: young collections, full ones, and the pauses of G1's concurrent cycle. */
    private static final Map<String, List<String>> NAMES = Map.of(
            "Serial", List.of("DefNew", "SerialOld"),
            "Parallel", List.of("ParallelScavenge", "ParallelOld"),
            "G1", List.of("G1New", "G1Full", CollectionLog.G1_CYCLE));

    /** The members of {@code struct gc_sources}. First come the count and the time for each of those three names. */
    private static final String[] SOURCES =
            ("collector.0.invocations collector.0.time collector.1.invocations collector.1.time "
                            + "collector.2.invocations collector.2.time generation.0.capacity generation.1.capacity "
                            + "generation.1.space.0.used cause lastCause")
                    .split(" ", -1);

    private static final int SIZES = 6;
    private static final int CAUSES = 9;

    /** G1 adds a few bytes to its capacities, so that none is 0. */
    private static final long PADDING_BITS = 1023;

    // The layout of struct gc_pause.
    private static final int END = 8;
    private static final int USED_BEFORE = 16;
    private static final int USED_AFTER = 24;
    private static final int COUNTERS = 32;
    private static final int CAUSE = COUNTERS + CAUSES * Long.BYTES;
    private static final int LAST_CAUSE = CAUSE + 64;

    private static final Unsafe UNSAFE = Unsafe.getUnsafe();

    private final List<String> names;
    private final TraceClock clock;
    private final List<GarbageCollection> reports;

    /** The counts and times as the last pause left them. */
    private final long[] before = new long[SIZES];

    private String cause = "";

    private CountedCollections(String collector, long[] addresses, TraceClock clock, List<GarbageCollection> reports) {
        this.names = requireNonNull(NAMES.get(collector));
        this.clock = clock;
        this.reports = reports;
        while (oldest() != 0) {
            dropOldest();
        }
        for (int i = 0; i < before.length; i++) {
            before[i] = addresses[i] == 0 ? 0 : UNSAFE.getLong(addresses[i]);
        }
    }

    /** Returns null without the library, or if this JVM or collector does not count what is needed. */
    static @Nullable CountedCollections start(HeapLayout layout, TraceClock clock, List<GarbageCollection> reports) {
        if (!NativeLibrary.isLoaded() || !layout.collectsInPauses()) {
            return null;
        }
        try {
            VmStructs vm = new VmStructs();
            PerfCounters perf = new PerfCounters(vm);
            long[] addresses = new long[SOURCES.length];
            for (int i = 0; i < addresses.length; i++) {
                addresses[i] = perf.address("sun.gc." + SOURCES[i]);
            }
            boolean complete =
                    addresses[0] != 0 && addresses[2] != 0 && addresses[CAUSES] != 0 && addresses[CAUSES + 1] != 0;
            return complete && HeapSpaces.describeToLibrary(layout, vm) && follow(addresses)
                    ? new CountedCollections(layout.collector(), addresses, clock, reports)
                    : null;
        } catch (StartException e) {
            MissingFeatures.add("the exact times of collections", e);
            return null;
        }
    }

    /** As the JVM's own log numbers them, in which the two pauses of G1's cycle are one collection. */
    long collectionsSoFar() {
        return before[0] + before[2] + before[4] / 2;
    }

    @Override
    public void poll() {
        for (long pause; (pause = oldest()) != 0; dropOldest()) {
            reports.addAll(split(pause));
            for (int i = 0; i < before.length; i++) {
                before[i] += gain(pause, i);
            }
        }
    }

    @Override
    public void finish() {
        unfollow();
    }

    /**
     * One pause can hold a young collection and then full ones. They share its time as the JVM's counters say, and the heap's
     * use between them is not known.
     */
    private List<GarbageCollection> split(long pause) {
        long count = 0;
        double ticks = 0;
        for (int kind = 0; kind < names.size(); kind++) {
            count += gain(pause, 2 * kind);
            ticks += gain(pause, 2 * kind) == 0 ? 0 : ticksOf(pause, kind);
        }
        List<GarbageCollection> collections = new ArrayList<>();
        long start = clock.micros(UNSAFE.getLong(pause));
        long end = clock.micros(UNSAFE.getLong(pause + END));
        double microsPerTick = (double) (end - start) / ticks;
        for (int kind = 0; kind < names.size(); kind++) {
            long ofKind = gain(pause, 2 * kind);
            for (long i = 0; i < ofKind; i++) {
                boolean last = collections.size() == count - 1;
                long micros = last ? end - start : (long) (microsPerTick * ticksOf(pause, kind) / (double) ofKind);
                collections.add(new GarbageCollection(
                        0,
                        GarbageCollection.Kind.ofCollector(names.get(kind)),
                        names.get(kind),
                        cause(pause),
                        start,
                        micros,
                        micros,
                        collections.isEmpty() ? UNSAFE.getLong(pause + USED_BEFORE) : 0,
                        last ? UNSAFE.getLong(pause + USED_AFTER) : 0,
                        last ? sizes(pause) : HeapSizes.UNKNOWN));
                start += micros;
            }
        }
        return collections;
    }

    private double ticksOf(long pause, int kind) {
        return (double) Math.max(1, gain(pause, 2 * kind + 1));
    }

    private long gain(long pause, int index) {
        return Math.max(0, counter(pause, index) - before[index]);
    }

    private static long counter(long pause, int index) {
        return UNSAFE.getLong(pause + COUNTERS + (long) index * Long.BYTES);
    }

    private static HeapSizes sizes(long pause) {
        long young = counter(pause, SIZES) & ~PADDING_BITS;
        long old = counter(pause, SIZES + 1) & ~PADDING_BITS;
        long used = UNSAFE.getLong(pause + USED_AFTER);
        long oldUsed = Math.min(used, counter(pause, SIZES + 2));
        return young + old == 0 ? HeapSizes.UNKNOWN : new HeapSizes(young + old, young, used - oldUsed, old, oldUsed);
    }

    /** Some collectors have moved on from the cause by the end of their pause. */
    private String cause(long pause) {
        long chars = pause + (VmStructs.isText(pause + CAUSE, "No GC") ? LAST_CAUSE : CAUSE);
        cause = VmStructs.isText(chars, cause) ? cause : VmStructs.text(chars);
        return cause;
    }

    /**
     * @param table the address of {@code count} pointers to the heap's spaces or regions, of which some may be null
     * @param bottomOffset of the field with a space's first address
     * @param topOffset of the field with the address after its last object
     */
    static native void describeSpaces(long table, long count, long bottomOffset, long topOffset);

    /** Has the library log each pause. Returns false if the JVM refuses. */
    private static native boolean follow(long[] addresses);

    private static native void unfollow();

    /** The address of the oldest pause that has not been dropped, or 0. */
    private static native long oldest();

    private static native void dropOldest();
}
