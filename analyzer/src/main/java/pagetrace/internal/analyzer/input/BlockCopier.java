package pagetrace.internal.analyzer.input;

import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import pagetrace.internal.analyzer.store.Hits;
import pagetrace.internal.analyzer.store.References;
import pagetrace.internal.trace.header.Fact;
import pagetrace.internal.trace.header.Header;
import pagetrace.internal.trace.records.HitBlock;
import pagetrace.internal.trace.records.RecordBlock;

/**
 * Hands the blocks of a trace in our format to a {@link PageNumbering}, and keeps the hits of the references that it keeps.
 */
final class BlockCopier {
    private final PageNumbering numbering;
    private final int shift;
    private final CollectorReader collector;
    private final boolean keepsAll;
    private final @Nullable Hits hits;
    private final int[] buffer = new int[RecordBlock.MOST_RECORDS];

    /** Maps each record whose hits a later block will amend to its position among those kept. Unused if all are kept. */
    private final Long2LongOpenHashMap open = new Long2LongOpenHashMap();

    private long recordsRead;

    /** The pages are made larger by {@code shift} bits. */
    BlockCopier(Header header, PageNumbering numbering, int shift, CollectorReader collector, boolean withCollector) {
        this.collector = collector;
        keepsAll = numbering.keepsAll() && withCollector;
        this.numbering = numbering;
        this.shift = shift;
        References kept = numbering.kept();
        if (kept != null && header.knows(Fact.HITS)) {
            kept.countAccesses(header.storesHits());
        }
        if (kept != null && header.window() > 0) {
            kept.markFiltered();
        }
        hits = kept == null ? null : kept.hits();
    }

    /** Returns the block's runs that were read. */
    List<RecordBlock.Run> copy(RecordBlock block) throws InputException {
        HitBlock read = block.hits();
        if (hits != null && read != null) {
            amend(read, hits);
        }
        List<RecordBlock.Run> runs = new ArrayList<>();
        for (RecordBlock.Run run : block.runs()) {
            boolean wanted = collector.beginRun(recordsRead + run.start(), run.thread());
            if (keepsAll) {
                numbering.addAll(block, run, shift, buffer);
            } else {
                copyEach(block, run, wanted);
            }
            if (wanted) {
                runs.add(run);
            }
        }
        if (keepsAll && hits != null && read != null) {
            hits.addAll(read, block.size(), buffer);
        }
        recordsRead += block.size();
        return runs;
    }

    private void amend(HitBlock read, Hits kept) {
        for (HitBlock.Amendment each : read.amendments()) {
            if (keepsAll || open.containsKey(each.record())) {
                kept.amend(keepsAll ? each.record() : open.remove(each.record()), each.hitsCode(), each.spanCode());
            }
        }
    }

    /** A run that is not wanted is dropped with its accesses, so that it takes no time in the replay. */
    private void copyEach(RecordBlock block, RecordBlock.Run run, boolean wanted) throws InputException {
        HitBlock read = block.hits();
        for (int i = run.start(); wanted && i < run.end(); i++) {
            boolean added = numbering.add(block.page(i) >>> shift, block.write(i));
            if (hits == null || read == null) {
                continue;
            }
            if (!added) {
                hits.skip(read.gap(i));
                continue;
            }
            if (read.open(i)) {
                open.put(recordsRead + i, hits.column().size());
            }
            hits.add(read.gap(i), read.hitsCode(i), read.spanCode(i));
        }
        if (open.size() > Limits.PAGES) {
            throw Limits.exceeded(Limits.PAGES, "records that await their hits");
        }
    }
}
