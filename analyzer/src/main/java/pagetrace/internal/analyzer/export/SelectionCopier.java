package pagetrace.internal.analyzer.export;

import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import pagetrace.internal.analyzer.input.InputException;
import pagetrace.internal.analyzer.input.LoadedTrace;
import pagetrace.internal.analyzer.input.PageNumbering;
import pagetrace.internal.analyzer.input.ReferenceCursor;
import pagetrace.internal.analyzer.store.Attribution;
import pagetrace.internal.analyzer.store.CollectorActivity;
import pagetrace.internal.analyzer.store.Hits;
import pagetrace.internal.analyzer.store.References;
import pagetrace.internal.trace.catalog.Catalog;
import pagetrace.internal.trace.catalog.PageRanges;
import pagetrace.internal.trace.header.Fact;
import pagetrace.internal.trace.records.HitCodes;

/**
 * Copies the references that a {@link TraceSelection} chooses, with their attribution and hits. Time runs on over those that
 * {@code --class} or {@code --window} leave out, and stands still outside the chosen threads and stretch.
 */
final class SelectionCopier {
    final References kept;
    final @Nullable Attribution attribution;
    final PageNumbering numbering;
    final Map<Long, Long> referencesByThread = new Long2LongOpenHashMap();

    /** The time of the last reference read. */
    long accesses;

    private final TraceSelection selection;
    private final LoadedTrace trace;
    private final @Nullable WindowFilter filter;
    private long timeUnitsWritten;
    private long skipped;
    private boolean runBegun;
    private boolean runChosen = true;
    private boolean byCollector;

    SelectionCopier(TraceSelection selection, LoadedTrace trace, int window) {
        this.selection = selection;
        this.trace = trace;
        References source = trace.references();
        kept = new References(source.storage());
        kept.name(source.names());
        if (source.countsAccesses()) {
            kept.countAccesses(window > 0);
        }
        if (window > 0) {
            kept.markFiltered();
        }
        attribution = trace.attribution() == null ? null : new Attribution(source.storage());
        numbering = new PageNumbering(kept);
        filter = selection.window() == null || window == 0 ? null : new WindowFilter(window, kept.hits());
    }

    void copy() throws InputException {
        Catalog catalog = trace.info().catalog();
        boolean hasThreads = trace.info().knows(Fact.THREADS_AND_TIMES);
        BitSet origins = selection.origins(catalog);
        Map<Long, Boolean> chosenThreads = new HashMap<>();
        Hits hits = trace.references().hits();
        Hits.Cursor cursor = hits == null ? null : hits.cursor();
        CollectorActivity.Copier activity = trace.references().collector().copier(kept.collector(), 0, this::deadPages);
        for (ReferenceCursor records = new ReferenceCursor(trace);
                numbering.references() < selection.limit() && records.next(); ) {
            if (cursor != null) {
                cursor.next();
            }
            activity.before(records.position());
            if (records.startsRun() && hasThreads) {
                byCollector = catalog.isCollector(records.thread());
                runChosen = selection.inTime(records.micros())
                        && chosenThreads.computeIfAbsent(records.thread(), id -> selection.hasThread(id, catalog));
                runBegun = false;
                if (filter != null) {
                    filter.switchTo(records.thread());
                }
            }
            if (runChosen) {
                pass(cursor == null ? 1 : (long) cursor.gap() * HitCodes.TIME_UNIT);
                if (selection.classes().isEmpty() || origins.get(records.origin())) {
                    offer(records, cursor);
                }
            }
        }
        if (filter != null) {
            filter.finish();
        }
    }

    /** A page counts as dead until its next reference, so none can be called so if references to it may be left out. */
    private @Nullable PageRanges deadPages(PageRanges dead) {
        if (!runChosen
                || kept.size() == 0
                || !selection.threads().isEmpty()
                || !selection.classes().isEmpty()) {
            return null;
        }
        return filter == null ? dead : dead.without(filter.writablePages());
    }

    private void pass(long gap) {
        accesses += skipped < selection.skip() ? 0 : gap;
        if (filter != null) {
            filter.pass(gap);
        }
    }

    private void offer(ReferenceCursor records, Hits.@Nullable Cursor cursor) throws InputException {
        long hits = cursor == null ? 0 : cursor.count();
        long span = cursor == null ? 0 : cursor.span();
        // The collector has a window of its own, which no selection widens.
        WindowFilter window = byCollector ? null : filter;
        if ((window != null && !window.keeps(records.number(), records.write(), hits, span))
                || skipped++ < selection.skip()) {
            return;
        }
        if (window != null) {
            window.placed(kept.size());
        }
        numbering.add(records.number(), records.write());
        Hits keptHits = kept.hits();
        if (keptHits != null) {
            long timeUnits = (cursor == null ? accesses - 1 : accesses) / HitCodes.TIME_UNIT;
            int gap = (int) Math.min(Integer.MAX_VALUE, timeUnits - timeUnitsWritten);
            keptHits.add(gap, HitCodes.ofHits(hits), HitCodes.ofSpan(span));
            timeUnitsWritten += gap;
        }
        if (attribution != null) {
            if (!runBegun) {
                attribution.beginRun(records.thread(), records.micros());
                runBegun = true;
            }
            attribution.add(records.origin());
            referencesByThread.merge(records.thread(), 1L, Long::sum);
        }
    }
}
