package pagetrace.internal.agent.gc;

import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import jdk.jfr.consumer.RecordedEvent;
import org.jspecify.annotations.Nullable;
import pagetrace.internal.agent.jvm.TraceClock;
import pagetrace.internal.trace.GarbageCollection;

/** Joins JFR's event for a collection with its two heap summaries, which arrive in any order. */
final class JfrAssembler {
    private static final String COLLECTION = "jdk.GarbageCollection";
    private static final String HEAP = "jdk.GCHeapSummary";

    static final List<String> EVENTS = List.of(COLLECTION, HEAP);

    private final TraceClock clock;
    private final Consumer<GarbageCollection> output;
    private final Map<Integer, Parts> byId = new TreeMap<>();

    /** The values of one collection's events. They are copied, because a stream reuses its event objects. */
    private static final class Parts {
        @Nullable
        String collector;

        String cause = "";
        long startMicros;
        long durationMicros;
        long pauseMicros;
        long heapBefore;
        long heapAfter;
        int summaries;
    }

    JfrAssembler(TraceClock clock, Consumer<GarbageCollection> output) {
        this.clock = clock;
        this.output = output;
    }

    void accept(RecordedEvent event) {
        String type = event.getEventType().getName();
        if (!EVENTS.contains(type)) {
            return;
        }
        Parts parts = byId.computeIfAbsent(event.getInt("gcId"), unused -> new Parts());
        if (type.equals(COLLECTION)) {
            parts.cause = String.valueOf(event.getString("cause"));
            parts.startMicros = clock.micros(event.getStartTime());
            parts.durationMicros = event.getDuration().toNanos() / 1_000;
            parts.pauseMicros = event.getDuration("sumOfPauses").toNanos() / 1_000;
            parts.collector = String.valueOf(event.getString("name"));
        } else if ("Before GC".equals(event.getString("when"))) {
            parts.heapBefore = event.getLong("heapUsed");
            parts.summaries++;
        } else {
            parts.heapAfter = event.getLong("heapUsed");
            parts.summaries++;
        }
    }

    void publishWhole() {
        publish(2);
    }

    void publishAll() {
        publish(0);
    }

    private void publish(int summariesNeeded) {
        for (Iterator<Map.Entry<Integer, Parts>> entries = byId.entrySet().iterator(); entries.hasNext(); ) {
            Map.Entry<Integer, Parts> entry = entries.next();
            Parts p = entry.getValue();
            if (p.collector != null && p.summaries >= summariesNeeded) {
                output.accept(new GarbageCollection(
                        entry.getKey(),
                        p.collector,
                        p.cause,
                        p.startMicros,
                        p.durationMicros,
                        p.pauseMicros,
                        p.heapBefore,
                        p.heapAfter));
                entries.remove();
            }
        }
    }
}
