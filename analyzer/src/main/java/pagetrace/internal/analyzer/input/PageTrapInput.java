package pagetrace.internal.analyzer.input;

import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import pagetrace.internal.analyzer.store.Attribution;
import pagetrace.internal.analyzer.store.References;
import pagetrace.internal.trace.TraceReader;
import pagetrace.internal.trace.records.RecordBlock;

/** Reads the records of a trace from the agent's {@code sample}. All are read first, because only the end of the
 * file says which pages the agent dropped from the sample. */
final class PageTrapInput {
    private PageTrapInput() {}

    /** Returns the number of records kept, by thread. */
    static Map<Long, Long> read(
            TraceReader reader, PageNumbering numbering, @Nullable Attribution attribution, CollectorReader collector)
            throws IOException {
        References kept = numbering.kept();
        try (References all = kept == null ? new References() : new References(kept.storage());
                Attribution allAttribution = new Attribution(all.storage())) {
            PageNumbering allPages = new PageNumbering(all);
            for (RecordBlock block = RecordBlock.withOrigins(); reader.next(block); ) {
                for (RecordBlock.Run run : block.runs()) {
                    allAttribution.beginRun(run.thread(), run.micros());
                    for (int i = run.start(); i < run.end(); i++) {
                        allPages.add(block.page(i), block.write(i));
                        allAttribution.add(block.origin(i));
                    }
                }
            }
            if (all.size() > 0 && reader.catalog().watchedShare() == null) {
                throw new InputException("it is sampled, and does not say which share of the pages");
            }
            if (kept != null) {
                kept.markFiltered();
            }
            return copy(
                    new ReferenceCursor(all, allAttribution),
                    reader.catalog().droppedPages(),
                    numbering,
                    attribution,
                    collector);
        }
    }

    private static Map<Long, Long> copy(
            ReferenceCursor records,
            Set<Long> dropped,
            PageNumbering numbering,
            @Nullable Attribution attribution,
            CollectorReader collector)
            throws InputException {
        Map<Long, Long> threads = new HashMap<>();
        boolean runBegun = false;
        boolean wanted = true;
        while (records.next()) {
            runBegun &= !records.startsRun();
            wanted = records.startsRun() ? collector.beginRun(records.position(), records.thread()) : wanted;
            if (!wanted || dropped.contains(records.number())) {
                continue;
            }
            numbering.add(records.number(), records.write());
            threads.merge(records.thread(), 1L, Long::sum);
            if (threads.size() > Limits.PAGES / 2) {
                throw Limits.exceeded(Limits.PAGES / 2, "threads");
            }
            if (attribution != null) {
                if (!runBegun) {
                    attribution.beginRun(records.thread(), records.micros());
                    runBegun = true;
                }
                attribution.add(records.origin());
            }
        }
        collector.endPausesUntil(Long.MAX_VALUE);
        return threads;
    }
}
