package pagetrace.internal.agent.gc;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Queue;
import org.jspecify.annotations.Nullable;
import pagetrace.internal.agent.jvm.HeapLayout;
import pagetrace.internal.agent.jvm.TraceClock;
import pagetrace.internal.trace.catalog.GarbageCollection;
import pagetrace.internal.trace.catalog.Remark;

/**
 * The collections of one recording, whichever way it records. They come from the JVM's counters where those describe the
 * collector, and otherwise from JMX. A flight recording is never used, since JFR aborts the JVM when it cannot write its files.
 */
public final class CollectionLog {
    static final String G1_CYCLE = "G1Old";

    private static volatile boolean listenedToJmx;

    /** A concurrent queue would link method handles on the writer's thread, which takes locks that the program may hold. */
    private final List<GarbageCollection> reports = Collections.synchronizedList(new ArrayList<>());

    private final @Nullable CollectionSource source;
    private @Nullable GarbageCollection next;

    /** The first of the two pauses of G1's concurrent cycle, until the second has come. */
    private @Nullable GarbageCollection remark;

    private long nextId;
    private boolean finished;

    /** Starts listening. If the JVM will not tell of its collections, a remark says why. */
    public CollectionLog(HeapLayout layout, TraceClock clock, Queue<Remark> remarks) {
        CountedCollections counted = CountedCollections.start(layout, clock, reports);
        if (counted != null) {
            nextId = counted.collectionsSoFar();
            source = counted;
        } else {
            source = layout.collector().equals("Epsilon") ? null : listenToJmx(clock, remarks);
        }
    }

    /** Whether the JVM's notification thread works for the agent, so that its touches are not the program's. */
    public static boolean hasListenedToJmx() {
        return listenedToJmx;
    }

    private @Nullable CollectionSource listenToJmx(TraceClock clock, Queue<Remark> remarks) {
        String problem = "this JVM runs without the module jdk.management";
        if (ModuleLayer.boot().findModule("jdk.management").isPresent()) {
            try {
                listenedToJmx = true;
                return JmxCollections.start(clock, reports, remarks);
            } catch (RuntimeException | LinkageError e) {
                problem = "the JVM does not report them: " + e;
            }
        }
        remarks.add(new Remark(Remark.MISSING, "collections", problem));
        return null;
    }

    /** The oldest collection that has not been removed, or null. It can be repeated after an {@code OutOfMemoryError}. */
    public @Nullable GarbageCollection peek() {
        while (next == null && source != null) {
            source.poll();
            GarbageCollection report = reports.isEmpty() ? null : reports.get(0);
            // A full collection ends G1's cycle, and so does the end of the recording.
            if (remark != null && (report == null ? finished : report.kind() == GarbageCollection.Kind.FULL)) {
                next = remark;
                remark = null;
            } else if (report == null) {
                break;
            } else {
                add(report);
                reports.remove(0);
            }
        }
        return next;
    }

    public void remove() {
        next = null;
    }

    /** Stops listening. Afterwards the log holds every collection so far. It may be repeated. */
    public void finish() {
        if (!finished && source != null) {
            finished = true;
            source.finish();
        }
    }

    private void add(GarbageCollection report) {
        if (!report.collector().equals(G1_CYCLE)) {
            next = spanning(nextId, report, report, report.pauseMicros());
            nextId++;
        } else if (remark == null) {
            remark = spanning(nextId, report, report, report.pauseMicros());
            nextId++;
        } else {
            next = spanning(remark.id(), remark, report, remark.pauseMicros() + report.pauseMicros());
            remark = null;
        }
    }

    private static GarbageCollection spanning(long id, GarbageCollection first, GarbageCollection last, long pause) {
        return new GarbageCollection(
                id,
                first.kind(),
                first.collector(),
                first.collector().equals(G1_CYCLE) ? "Concurrent Cycle" : first.cause(),
                first.startMicros(),
                Math.max(0, last.endMicros() - first.startMicros()),
                pause,
                first.heapBefore(),
                last.heapAfter(),
                last.sizesAfter());
    }
}
