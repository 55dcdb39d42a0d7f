package pagetrace.internal.analyzer.input;

import java.util.List;
import org.jspecify.annotations.Nullable;
import pagetrace.internal.analyzer.store.References;
import pagetrace.internal.trace.catalog.Catalog;
import pagetrace.internal.trace.catalog.WatchedPause;

/** Follows the runs of a trace in our format, and places the collector's records and pauses among the references kept. */
final class CollectorReader {
    private final Catalog catalog;
    private final @Nullable References kept;
    private final int shift;
    private final boolean wanted;
    private int pausesRead;

    /** The pages are made larger by {@code shift} bits. Unless the collector is wanted, its pauses are left out too. */
    CollectorReader(Catalog catalog, @Nullable References kept, int shift, boolean wanted) {
        this.catalog = catalog;
        this.kept = kept;
        this.shift = shift;
        this.wanted = wanted;
    }

    /** Takes the number of the file's records before a run, and returns whether the run is to be read. */
    boolean beginRun(long position, long thread) {
        boolean byCollector = catalog.isCollector(thread);
        if (wanted && kept != null) {
            endPausesUntil(position);
            kept.collector().mark(byCollector);
        }
        return wanted || !byCollector;
    }

    void endPausesUntil(long position) {
        List<WatchedPause> pauses = catalog.watchedPauses();
        for (;
                wanted
                        && kept != null
                        && pausesRead < pauses.size()
                        && pauses.get(pausesRead).position() <= position;
                pausesRead++) {
            WatchedPause pause = pauses.get(pausesRead);
            kept.collector().endPause(0, pause.window(), pause.dead().enlarged(shift), pause.coverage());
        }
    }
}
