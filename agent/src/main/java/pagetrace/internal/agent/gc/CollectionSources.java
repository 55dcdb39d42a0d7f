package pagetrace.internal.agent.gc;

import java.io.File;
import java.lang.instrument.Instrumentation;
import java.util.Queue;
import org.jspecify.annotations.Nullable;
import pagetrace.internal.agent.jvm.CollectionCount;
import pagetrace.internal.agent.jvm.HeapLayout;
import pagetrace.internal.agent.jvm.TraceClock;
import pagetrace.internal.agent.options.StartException;
import pagetrace.internal.trace.Remark;

/** Chooses where a recording gets its collections. */
public final class CollectionSources {
    private CollectionSources() {}

    /** Returns null if there will be none, with a remark if the JVM does collect. */
    public static @Nullable CollectionSource start(
            @Nullable PauseLog log,
            Instrumentation instrumentation,
            HeapLayout layout,
            TraceClock clock,
            Queue<Remark> remarks)
            throws StartException {
        if (log != null) {
            return new PauseCollections(log, clock);
        }
        if (layout.collector().equals("Epsilon")) {
            return null;
        }
        File temporary = new File(System.getProperty("java.io.tmpdir"));
        String problem;
        if (ModuleLayer.boot().findModule("jdk.jfr").isEmpty()) {
            problem = "this JVM runs without the module jdk.jfr";
        } else if (!temporary.isDirectory() || !temporary.canWrite()) {
            problem = "JFR needs java.io.tmpdir to be a writable directory";
        } else {
            try {
                return JfrCollections.start(
                        instrumentation,
                        clock,
                        remarks,
                        CollectionCount.ofThisJvm().stamp(layout));
            } catch (RuntimeException | InternalError e) {
                problem = "JFR did not start: " + e;
            }
        }
        remarks.add(new Remark(Remark.MISSING, "collections", problem));
        return null;
    }
}
