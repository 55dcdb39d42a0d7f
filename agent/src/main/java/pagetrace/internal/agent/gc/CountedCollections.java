package pagetrace.internal.agent.gc;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import pagetrace.internal.agent.jvm.TraceClock;
import pagetrace.internal.trace.catalog.GarbageCollection;

/** Collections from the {@link GcCounters}, which unlike JMX cost no time to start and leave no garbage. */
final class CountedCollections implements CollectionSource {
    /** JFR's names for what the JVM counts: young collections, full ones, and the pauses of G1's concurrent cycle. */
    private static final Map<String, List<String>> NAMES = Map.of(
            "Serial", List.of("DefNew", "SerialOld"),
            "Parallel", List.of("ParallelScavenge", "ParallelOld"),
            "G1", List.of("G1New", "G1Full", CollectionLog.G1_CYCLE));

    private final GcCounters log;
    private final TraceClock clock;
    private final List<String> names;
    private long[] counters;

    /** The collections of the last pause that was read. */
    private List<GarbageCollection> found = List.of();

    private int removed;

    CountedCollections(GcCounters log, String collector, TraceClock clock) {
        this.log = log;
        this.clock = clock;
        names = requireNonNull(NAMES.get(collector));
        while (GcCounters.oldest() != 0) {
            GcCounters.dropOldest();
        }
        counters = log.countersNow();
    }

    /** As the JVM's own log numbers them, in which the two pauses of G1's cycle are one collection. */
    long collectionsSoFar() {
        return counters[0] + counters[2] + counters[4] / 2;
    }

    @Override
    public @Nullable GarbageCollection peek() {
        for (long pause; removed == found.size() && (pause = GcCounters.oldest()) != 0; GcCounters.dropOldest()) {
            long[] after = new long[counters.length];
            for (int i = 0; i < after.length; i++) {
                after[i] = Math.max(counters[i], GcCounters.counter(pause, i));
            }
            found = split(pause, after);
            removed = 0;
            counters = after;
        }
        return removed < found.size() ? found.get(removed) : null;
    }

    @Override
    public void remove() {
        removed++;
    }

    @Override
    public void finish() {
        GcCounters.enable(false);
    }

    /**
     * One pause can hold a young collection and then full ones. They share its time as the JVM's counters say, and the heap's
     * use between them is not known.
     */
    private List<GarbageCollection> split(long pause, long[] after) {
        long count = 0;
        double ticks = 0;
        for (int kind = 0; kind < names.size(); kind++) {
            count += after[2 * kind] - counters[2 * kind];
            ticks += after[2 * kind] == counters[2 * kind] ? 0 : ticksOf(kind, after);
        }
        List<GarbageCollection> collections = new ArrayList<>();
        long start = clock.micros(GcCounters.startNanos(pause));
        long end = clock.micros(GcCounters.endNanos(pause));
        double microsPerTick = (double) (end - start) / ticks;
        for (int kind = 0; kind < names.size(); kind++) {
            long ofKind = after[2 * kind] - counters[2 * kind];
            for (long i = 0; i < ofKind; i++) {
                boolean last = collections.size() == count - 1;
                long micros = last ? end - start : (long) (microsPerTick * ticksOf(kind, after) / (double) ofKind);
                collections.add(new GarbageCollection(
                        0,
                        GarbageCollection.Kind.ofCollector(names.get(kind)),
                        names.get(kind),
                        log.cause(pause),
                        start,
                        micros,
                        micros,
                        collections.isEmpty() ? GcCounters.usedBefore(pause) : 0,
                        last ? GcCounters.usedAfter(pause) : 0,
                        last ? GcCounters.sizes(pause) : GarbageCollection.HeapSizes.UNKNOWN));
                start += micros;
            }
        }
        return collections;
    }

    private double ticksOf(int kind, long[] after) {
        return (double) Math.max(1, after[2 * kind + 1] - counters[2 * kind + 1]);
    }
}
