package pagetrace.internal.analyzer.input;

import org.jspecify.annotations.Nullable;
import pagetrace.internal.analyzer.store.Attribution;
import pagetrace.internal.analyzer.store.IntColumn;
import pagetrace.internal.analyzer.store.Reference;
import pagetrace.internal.analyzer.store.References;

/** Steps through a trace's references, with their attribution if it was kept. Otherwise origins, threads and times are 0. */
public final class ReferenceCursor {
    private final References references;
    private final IntColumn.Reader reader;
    private final Attribution.@Nullable Cursor attribution;
    private long position = -1;
    private int reference;
    private boolean startsRun;

    public ReferenceCursor(LoadedTrace trace) {
        this(trace.references(), trace.attribution());
    }

    ReferenceCursor(References references, @Nullable Attribution attribution) {
        this.references = references;
        this.reader = references.column().reader();
        this.attribution = attribution == null ? null : attribution.cursor();
    }

    /** Moves to the next, and returns false at the end. */
    public boolean next() {
        if (position + 1 == references.size()) {
            return false;
        }
        reference = reader.get(++position);
        startsRun = attribution != null && attribution.moveTo(position);
        return true;
    }

    public long position() {
        return position;
    }

    /** The dense page. */
    public int page() {
        return Reference.page(reference);
    }

    /** The page's own unsigned number. */
    public long number() {
        return references.number(page());
    }

    public boolean write() {
        return Reference.isWrite(reference);
    }

    /** Whether the thread or the time may differ from the last record's. */
    public boolean startsRun() {
        return startsRun;
    }

    public int origin() {
        return attribution == null ? 0 : attribution.origin();
    }

    public long thread() {
        return attribution == null ? 0 : attribution.thread();
    }

    public long micros() {
        return attribution == null ? 0 : attribution.micros();
    }
}
