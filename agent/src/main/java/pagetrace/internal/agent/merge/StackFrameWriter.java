package pagetrace.internal.agent.merge;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import pagetrace.internal.agent.offheap.OffHeapIdMap;
import pagetrace.internal.agent.probe.Probe;
import pagetrace.internal.agent.probe.StackCapture;
import pagetrace.internal.trace.catalog.CatalogWriter;
import pagetrace.internal.trace.catalog.Frame;

/** Defines the frames of captured stacks in the trace, each once. */
final class StackFrameWriter {
    static final int NONE = -1;

    /** Bounds our tables, and a reader's. After that, only stacks seen before are used. */
    private static final int MOST_FRAMES = 1 << 18;

    /** Of a deeper stack, only this many innermost frames are kept. */
    private static final int MOST_DEPTH = 192;

    private static final String PROBE = Probe.class.getName();

    private final CatalogWriter catalog;
    private final Backtraces backtraces;
    private final OffHeapIdMap calls = new OffHeapIdMap();
    private final OffHeapIdMap frames = new OffHeapIdMap();

    StackFrameWriter(CatalogWriter catalog, Backtraces backtraces) {
        this.catalog = catalog;
        this.backtraces = backtraces;
    }

    /** The frame that called the method with the access, or {@link #NONE}. */
    int caller(StackCapture.Stack captured) throws IOException {
        StackTraceElement[] stack;
        try {
            stack = backtraces.read(captured);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("cannot read a stack", e);
        }
        int probe = 0;
        while (probe < stack.length && !stack[probe].getClassName().equals(PROBE)) {
            probe++;
        }
        int frame = NONE;
        for (int i = Math.min(stack.length - 1, probe + MOST_DEPTH); i >= probe + 2; i--) {
            long key = (long) frame << Integer.SIZE | call(stack[i]);
            int known = frames.get(key);
            if (known < 0) {
                if (frames.size() == MOST_FRAMES) {
                    return NONE;
                }
                known = catalog.defineFrame((int) key, frame);

                frames.put(key, known);
            }
            frame = known;
        }
        return frame;
    }

    void free() {
        calls.clear();
        frames.clear();
    }

    /** The trace's number for a call. Calls are looked up by a 64-bit hash, so that no name has to be kept. */
    private int call(StackTraceElement element) throws IOException {
        int line = Math.max(0, element.getLineNumber());
        long key = (long) element.getClassName().hashCode() << Integer.SIZE
                ^ (element.getMethodName().hashCode() * 0x9e3779b97f4a7c15L + line);
        int call = calls.get(key);
        if (call < 0) {
            call = catalog.defineCall(new Frame.Call(
                    element.getClassName(),
                    element.getMethodName(),
                    requireNonNullElse(element.getFileName(), ""),
                    line));
            calls.put(key, call);
        }
        return call;
    }
}
