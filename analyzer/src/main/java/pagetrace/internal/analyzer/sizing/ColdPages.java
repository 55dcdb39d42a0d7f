package pagetrace.internal.analyzer.sizing;

import static java.util.Objects.requireNonNullElse;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import pagetrace.internal.analyzer.input.LoadedTrace;
import pagetrace.internal.analyzer.input.RecordingInfo;
import pagetrace.internal.analyzer.input.ReferenceCursor;
import pagetrace.internal.analyzer.input.TraceInfo;
import pagetrace.internal.analyzer.replay.timeline.PreparedTrace;
import pagetrace.internal.analyzer.store.CollectorActivity;
import pagetrace.internal.trace.catalog.Catalog;

/**
 * Finds the total of cold memory from pages alone: the heap in use after a pause, less those of its pages that the program
 * has touched lately. That needs no objects, so it works on a sampled trace.
 */
final class ColdPages {
    private static final long NEVER = Long.MIN_VALUE;

    private final TraceInfo info;
    private final long start;
    private final long idle;
    private final BitSet heap;
    private final NavigableMap<Long, Long> usedAfter = new TreeMap<>();

    /** By page: the program's last touch since it was last dead. */
    private final long[] lastTouches;

    private final BitSet inUse = new BitSet();

    /** The pages that the collector has taken into use in the pause under way. Their objects' past is not known. */
    private BitSet beingFilled = new BitSet();

    // As the last pause left them.
    private BitSet live = new BitSet();
    private BitSet filled = new BitSet();
    private long lastPause = NEVER;

    private long peakBytes;
    private long peakMicros;

    private ColdPages(LoadedTrace trace, Catalog catalog, long idle) {
        this.idle = idle;
        info = trace.info();
        start = catalog.startMicros();
        heap = HeapPages.of(trace);
        lastTouches = new long[trace.references().pages()];
        Arrays.fill(lastTouches, NEVER);
        catalog.collections().stream()
                .filter(each -> each.heapAfter() > 0)
                .forEach(each -> usedAfter.put(each.startMicros(), each.heapAfter()));
    }

    static ColdMemory find(LoadedTrace trace, long idle) {
        RecordingInfo recording = trace.info().recording();
        ColdPages cold = new ColdPages(trace, recording.catalog(), idle);
        List<CollectorActivity.Pause> pauses = trace.references().collector().pauses();
        try (PreparedTrace prepared = new PreparedTrace(trace.references())) {
            int ended = 0;
            boolean byCollector = false;
            for (ReferenceCursor record = new ReferenceCursor(trace); record.next(); ) {
                for (; ended < pauses.size() && pauses.get(ended).end().position() <= record.position(); ended++) {
                    cold.check(record.micros());
                    prepared.adjacency().forEachIn(0, pauses.get(ended).end().dead(), cold::died);
                    cold.endPause(record.micros());
                }
                byCollector = record.startsRun() ? recording.catalog().isCollector(record.thread()) : byCollector;
                cold.touch(record, byCollector);
            }
        }
        cold.check(recording.ending().micros());
        return new ColdMemory(null, idle, cold.peakMicros, cold.peakBytes, List.of(), List.of());
    }

    private void touch(ReferenceCursor record, boolean byCollector) {
        if (!byCollector) {
            lastTouches[record.page()] = record.micros();
        } else if (record.write() && !inUse.get(record.page())) {
            beingFilled.set(record.page());
        }
        inUse.set(record.page());
    }

    private void died(int page) {
        inUse.clear(page);
        lastTouches[page] = NEVER;
    }

    private void endPause(long now) {
        live = (BitSet) inUse.clone();
        live.and(heap);
        filled = beingFilled;
        beingFilled = new BitSet();
        lastPause = now;
    }

    /** Judges what the last pause left as late as possible, when the program has had time to find its moved objects. */
    private void check(long now) {
        Map.Entry<Long, Long> used = usedAfter.floorEntry(lastPause);
        if (used == null || now < start + idle) {
            return;
        }
        boolean justMoved = now - lastPause < idle / 4;
        long warm = live.stream()
                .filter(page -> lastTouches[page] > now - idle || (justMoved && filled.get(page)))
                .count();
        // Only what existed when the idle time began can have been idle for all of it.
        long existed =
                requireNonNullElse(usedAfter.ceilingEntry(now - idle), used).getValue();
        long bytes = Math.min(existed, used.getValue() - info.scaled(warm) * info.pageSize());
        if (bytes > peakBytes) {
            peakBytes = bytes;
            peakMicros = now;
        }
    }
}
