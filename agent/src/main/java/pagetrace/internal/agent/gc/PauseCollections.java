package pagetrace.internal.agent.gc;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import pagetrace.internal.agent.jvm.TraceClock;
import pagetrace.internal.trace.catalog.GarbageCollection;

/**
 * Collections from the {@link PauseLog}, which unlike JMX costs no time to start and leaves no garbage. They have JFR's
 * names for the collectors, and are numbered in order.
 */
public final class PauseCollections implements CollectionSource {
    static final String CONCURRENT_CAUSE = "Concurrent Cycle";

    private static final int FULL = 1;
    private static final int CONCURRENT = 2;
    private static final Map<String, List<String>> NAMES = Map.of(
            "Serial", List.of("DefNew", "SerialOld"),
            "Parallel", List.of("ParallelScavenge", "ParallelOld"),
            "G1", List.of("G1New", "G1Full", "G1Old"));

    private final PauseLog log;
    private final TraceClock clock;
    private final List<String> names;

    private long[] counters;
    /** The collections of the last pause that was read. */
    private List<GarbageCollection> found = List.of();

    private int removed;
    /** The first of the two pauses of G1's concurrent cycle, until the second has come. */
    private @Nullable GarbageCollection remark;

    private long nextId;
    private boolean finished;

    public PauseCollections(PauseLog log, TraceClock clock) {
        this.log = log;
        this.clock = clock;
        names = requireNonNull(NAMES.get(log.collector()));
        while (PauseLog.oldest() != 0) {
            PauseLog.dropOldest();
        }
        counters = log.countersNow();
        nextId = counters[0] + counters[2 * FULL] + counters[2 * CONCURRENT] / 2;
    }

    @Override
    public @Nullable GarbageCollection peek() {
        while (removed == found.size() && PauseLog.oldest() != 0) {
            read(PauseLog.oldest());
            PauseLog.dropOldest();
        }
        if (removed == found.size() && finished && remark != null) {
            found = List.of(remark);
            removed = 0;
            remark = null;
        }
        return removed < found.size() ? found.get(removed) : null;
    }

    @Override
    public void remove() {
        removed++;
    }

    @Override
    public void finish() {
        finished = true;
        PauseLog.enable(false);
    }

    /** Allocates before it changes any state, so it can be repeated after an {@code OutOfMemoryError}. */
    private void read(long pause) {
        long[] after = new long[counters.length];
        for (int i = 0; i < after.length; i++) {
            after[i] = Math.max(counters[i], PauseLog.counter(pause, i));
        }
        List<GarbageCollection> collections = split(pause, after);
        int ids = collections.size();
        GarbageCollection waiting = remark;
        if (after[2 * CONCURRENT] > counters[2 * CONCURRENT] && ids == 1) {
            GarbageCollection only = collections.remove(0);
            if (waiting != null) {
                collections.add(joined(waiting, only));
                ids = 0;
            }
            waiting = waiting == null ? only : null;
        } else if (waiting != null && after[2 * FULL] > counters[2 * FULL]) {
            // A full collection ends the cycle.
            collections.add(0, waiting);
            waiting = null;
        }
        found = collections;
        removed = 0;
        remark = waiting;
        counters = after;
        nextId += ids;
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
        long start = clock.micros(PauseLog.startNanos(pause));
        long end = clock.micros(PauseLog.endNanos(pause));
        double microsPerTick = (double) (end - start) / ticks;
        for (int kind = 0; kind < names.size(); kind++) {
            long ofKind = after[2 * kind] - counters[2 * kind];
            for (long i = 0; i < ofKind; i++) {
                boolean last = collections.size() == count - 1;
                long micros = last ? end - start : (long) (microsPerTick * ticksOf(kind, after) / (double) ofKind);
                collections.add(new GarbageCollection(
                        nextId + collections.size(),
                        names.get(kind),
                        kind == CONCURRENT ? CONCURRENT_CAUSE : log.cause(pause),
                        start,
                        micros,
                        micros,
                        collections.isEmpty() ? PauseLog.usedBefore(pause) : 0,
                        last ? PauseLog.usedAfter(pause) : 0));
                start += micros;
            }
        }
        return collections;
    }

    private double ticksOf(int kind, long[] after) {
        return (double) Math.max(1, after[2 * kind + 1] - counters[2 * kind + 1]);
    }

    /** G1's concurrent cycle, from its two pauses. */
    static GarbageCollection joined(GarbageCollection first, GarbageCollection second) {
        return new GarbageCollection(
                first.id(),
                first.collector(),
                first.cause(),
                first.startMicros(),
                Math.max(0, second.startMicros() + second.durationMicros() - first.startMicros()),
                first.pauseMicros() + second.pauseMicros(),
                first.heapBefore(),
                second.heapAfter());
    }
}
