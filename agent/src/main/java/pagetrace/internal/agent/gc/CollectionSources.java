package pagetrace.internal.agent.gc;

import java.util.Queue;
import org.jspecify.annotations.Nullable;
import pagetrace.internal.agent.jvm.HeapLayout;
import pagetrace.internal.agent.jvm.TraceClock;
import pagetrace.internal.trace.catalog.Remark;

/**
 * Chooses where a recording gets its collections. A flight recording is never among the choices, since JFR aborts the JVM
 * when it cannot write its files.
 */
public final class CollectionSources {
    private CollectionSources() {}

    /** Returns null if there will be none, with a remark if the JVM does collect. */
    public static @Nullable CollectionSource start(
            @Nullable PauseLog log, HeapLayout layout, TraceClock clock, Queue<Remark> remarks) {
        if (log != null && PauseLog.enable(true)) {
            return new PauseCollections(log, clock);
        }
        if (layout.collector().equals("Epsilon")) {
            return null;
        }
        String problem = "this JVM runs without the module jdk.management";
        if (ModuleLayer.boot().findModule("jdk.management").isPresent()) {
            try {
                return JmxCollections.start(clock, remarks);
            } catch (RuntimeException | LinkageError e) {
                problem = "the JVM does not report them: " + e;
            }
        }
        remarks.add(new Remark(Remark.MISSING, "collections", problem));
        return null;
    }
}
