package pagetrace.internal.agent.gc;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import pagetrace.internal.trace.catalog.GarbageCollection;

/**
 * Makes a trace's collections of what the collectors' management beans report. ZGC and Shenandoah have one bean for their
 * cycles and one for the pauses in them. G1 reports each of the two pauses of its concurrent cycle, from JDK 20 on.
 */
final class ReportedCollections {
    private static final String PAUSES = " Pauses";
    private static final String CYCLES = " Cycles";
    private static final String G1_CYCLE = "G1Old";

    /** From the beans' names to JFR's, which traces use. */
    private static final Map<String, String> NAMES = Map.ofEntries(
            Map.entry("Copy", "DefNew"),
            Map.entry("MarkSweepCompact", "SerialOld"),
            Map.entry("PS Scavenge", "ParallelScavenge"),
            Map.entry("PS MarkSweep", "ParallelOld"),
            Map.entry("G1 Young Generation", "G1New"),
            Map.entry("G1 Old Generation", "G1Full"),
            Map.entry("G1 Concurrent GC", G1_CYCLE),
            Map.entry("Shenandoah Cycles", "Shenandoah"),
            Map.entry("ZGC Cycles", "Z"),
            Map.entry("ZGC Minor Cycles", "ZGC Minor"),
            Map.entry("ZGC Major Cycles", "ZGC Major"));

    /** By the name of the bean for cycles: the time of the pauses since its last one. */
    private final Map<String, Long> pauseMicros = new HashMap<>();

    /** The first pause of G1's concurrent cycle, until the second has come. */
    private @Nullable GarbageCollection remark;

    private long nextId;

    /** Takes a report, with the bean's name as its collector, and returns the collections that are now complete. */
    List<GarbageCollection> add(GarbageCollection report) {
        String bean = report.collector();
        if (bean.endsWith(PAUSES)) {
            String cycles = bean.substring(0, bean.length() - PAUSES.length()) + CYCLES;
            pauseMicros.put(cycles, pauseMicros.getOrDefault(cycles, 0L) + report.durationMicros());
            return List.of();
        }
        String name = NAMES.getOrDefault(bean, bean);
        if (name.equals(G1_CYCLE)) {
            return addPauseOfG1Cycle(report);
        }
        // A full collection ends G1's cycle.
        List<GarbageCollection> complete = new ArrayList<>(name.equals("G1Full") ? unfinished() : List.of());
        long pause = bean.endsWith(CYCLES) ? pauseMicros.getOrDefault(bean, 0L) : report.durationMicros();
        pauseMicros.remove(bean);
        complete.add(numbered(report, name, report.cause(), Math.min(pause, report.durationMicros())));
        return complete;
    }

    /** Ends the cycle that is under way, if there is one. */
    List<GarbageCollection> unfinished() {
        GarbageCollection waiting = remark;
        remark = null;
        return waiting == null ? List.of() : List.of(waiting);
    }

    private List<GarbageCollection> addPauseOfG1Cycle(GarbageCollection report) {
        GarbageCollection first = remark;
        remark = first == null
                ? numbered(report, G1_CYCLE, PauseCollections.CONCURRENT_CAUSE, report.durationMicros())
                : null;
        return first == null ? List.of() : List.of(PauseCollections.joined(first, report));
    }

    private GarbageCollection numbered(GarbageCollection report, String name, String cause, long pause) {
        return new GarbageCollection(
                nextId++,
                name,
                cause,
                report.startMicros(),
                report.durationMicros(),
                pause,
                report.heapBefore(),
                report.heapAfter());
    }
}
