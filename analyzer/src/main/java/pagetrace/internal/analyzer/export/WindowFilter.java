package pagetrace.internal.analyzer.export;

import it.unimi.dsi.fastutil.longs.Long2ObjectLinkedOpenHashMap;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import pagetrace.internal.analyzer.store.Hits;
import pagetrace.internal.trace.records.HitCodes;

/**
 * The agent's page table, applied afterwards. It tells which references a recording with this window would keep, and
 * turns the others into hits.
 */
final class WindowFilter {
    /** A page in a thread's window, with its last reference that was kept. Times are the thread's own accesses. */
    private static final class Entry {
        final boolean written;
        final long time;
        long position = -1;
        long hits;
        long lastHit;

        Entry(boolean written, long time) {
            this.written = written;
            this.time = time;
        }
    }

    private static final class Table {
        final Long2ObjectLinkedOpenHashMap<Entry> entries = new Long2ObjectLinkedOpenHashMap<>();
        long time;
    }

    private final int window;
    private final @Nullable Hits kept;
    private final Map<Long, Table> tables = new HashMap<>();
    private Table table = new Table();
    private Entry latest = new Entry(false, 0);

    /** The hits of the references kept go to {@code kept}, unless that is null. */
    WindowFilter(int window, @Nullable Hits kept) {
        this.window = window;
        this.kept = kept;
        tables.put(0L, table);
    }

    /** Each thread has a table of its own. */
    void switchTo(long thread) {
        table = tables.computeIfAbsent(thread, unused -> new Table());
    }

    /** Adds to the current thread's count of accesses. */
    void pass(long accesses) {
        table.time += accesses;
    }

    /** The hits and their span are those that the reference has already. */
    boolean keeps(long page, boolean write, long hits, long span) {
        Entry entry = table.entries.get(page);
        boolean setsBit = entry == null || (write && !entry.written);
        if (entry == null || setsBit) {
            entry = new Entry(write, table.time);
            latest = entry;
            close(table.entries.put(page, entry));
            if (table.entries.size() > window) {
                close(table.entries.removeFirst());
            }
        }
        entry.hits += setsBit ? hits : hits + 1;
        entry.lastHit = Math.max(entry.lastHit, table.time + span);
        return setsBit;
    }

    /** The reference last kept has this position among the kept ones. */
    void placed(long position) {
        latest.position = position;
    }

    /** The pages on which a write would now be a hit, in ascending order. */
    long[] writablePages() {
        return tables.values().stream()
                .flatMap(each -> each.entries.long2ObjectEntrySet().stream())
                .filter(entry -> entry.getValue().written)
                .mapToLong(entry -> entry.getLongKey())
                .sorted()
                .toArray();
    }

    /** After the last reference. */
    void finish() {
        tables.values().forEach(each -> each.entries.values().forEach(this::close));
    }

    private void close(@Nullable Entry entry) {
        if (kept != null && entry != null && entry.position >= 0 && entry.hits > 0) {
            kept.amend(entry.position, HitCodes.ofHits(entry.hits), HitCodes.ofSpan(entry.lastHit - entry.time));
        }
    }
}
