package pagetrace.internal.analyzer.replay.memory;

import pagetrace.internal.analyzer.replay.timeline.UseTimeline;
import pagetrace.internal.analyzer.store.Reference;

/** Tells a watcher of a simulation which use the policy is hearing of. */
public final class UseCursor {
    public static final int NONE = -1;

    private final UseTimeline.Cursor cursor;
    private final Memory memory;

    UseCursor(UseTimeline.Cursor cursor, Memory memory) {
        this.cursor = cursor;
        this.memory = memory;
    }

    /** To be called once for each use, when the policy first hears of it. */
    public void next() {
        if (memory.loneHit == NONE) {
            cursor.next();
        }
    }

    /** Of the latest reference so far. */
    public long position() {
        return cursor.position();
    }

    public int page() {
        return memory.loneHit == NONE ? cursor.page() : Reference.page(memory.loneHit);
    }

    public boolean write() {
        return memory.loneHit == NONE ? cursor.write() : Reference.isWrite(memory.loneHit);
    }

    /** Whether it is a hit in the agent's window, and no reference. */
    public boolean isLaterHit() {
        return memory.loneHit != NONE || cursor.isLaterHit();
    }
}
