package pagetrace.internal.analyzer.store;

import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongList;
import it.unimi.dsi.fastutil.longs.LongLists;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.LongFunction;
import java.util.function.LongUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A trace's references, each packed by {@link Reference}. A reader numbers pages from 0 in the order of their first use,
 * and their own numbers are kept beside.
 */
public final class References implements AutoCloseable {
    /** Receives a chunk, of which the first {@code length} elements count. */
    public interface ChunkVisitor {
        void visit(int[] references, int length);
    }

    private final Storage storage;
    private final IntColumn column;
    private final CollectorActivity collector;
    private final LongArrayList numbers = new LongArrayList();
    private final LongArrayList ticks = new LongArrayList();
    private List<String> names = List.of();
    private LongFunction<String> labels = Long::toUnsignedString;
    private boolean countsAccesses;
    private boolean filtered;
    private @Nullable Hits hits;

    public References() {
        this(Storage.in(null));
    }

    public References(Storage storage) {
        this.storage = storage;
        this.column = new IntColumn(storage);
        collector = new CollectorActivity(column);
    }

    /** Adds the next page, ahead of any reference to it, and returns it. */
    public int addPage(long number) {
        numbers.add(number);
        return numbers.size() - 1;
    }

    public void add(int reference) {
        column.add(reference);
    }

    /**
     * Before the first reference: says that time in accesses is known. With hits, each reference must then be added to
     * {@link #hits} too. Without, each is one access.
     */
    public void countAccesses(boolean withHits) {
        countsAccesses = true;
        hits = withHits ? new Hits(storage) : null;
    }

    /** Drops the hits and the time in accesses, so that this trace can be compared with one that lacks them. */
    public void forgetAccesses() {
        if (hits != null) {
            hits.close();
        }
        countsAccesses = false;
        hits = null;
    }

    public boolean countsAccesses() {
        return countsAccesses;
    }

    /** Says that the agent's window has kept accesses out of the references. */
    public void markFiltered() {
        filtered = true;
    }

    /** Whether a time in accesses has a meaning: the trace counts them, or each of its references is one. */
    public boolean knowsAccesses() {
        return countsAccesses || !filtered;
    }

    public @Nullable Hits hits() {
        return hits;
    }

    public CollectorActivity collector() {
        return collector;
    }

    /** Places a clock interrupt after the references so far. */
    public void addTick() {
        ticks.add(size());
    }

    /** Names the pages, by their numbers. */
    public void name(List<String> byNumber) {
        names = byNumber;
    }

    /** Says what to call the page of each number, unless the pages have names. */
    public void labelWith(LongFunction<String> byNumber) {
        labels = byNumber;
    }

    public void renumber(LongUnaryOperator change) {
        numbers.replaceAll(change);
    }

    public long size() {
        return column.size();
    }

    public int pages() {
        return numbers.size();
    }

    /** The page's unsigned number in the trace. */
    public long number(int page) {
        return numbers.getLong(page);
    }

    /** By number; empty unless the pages have names. */
    public List<String> names() {
        return names;
    }

    /** What the trace calls the page. */
    public String label(int page) {
        return names.isEmpty() ? labels.apply(number(page)) : names.get((int) number(page));
    }

    /** For each tick that the trace places itself, the number of references before it. */
    public LongList ticks() {
        return LongLists.unmodifiable(ticks);
    }

    public IntColumn column() {
        return column;
    }

    public Storage storage() {
        return storage;
    }

    public void forEachChunk(ChunkVisitor visitor) {
        IntColumn.Reader reader = column.reader();
        for (int index = 0; index < column.chunkCount(); index++) {
            visitor.visit(reader.chunk(index), column.chunkLength(index));
        }
    }

    public void forEach(IntConsumer action) {
        forEachChunk((chunk, length) -> {
            for (int i = 0; i < length; i++) {
                action.accept(chunk[i]);
            }
        });
    }

    /** A copy with only the chosen pages. Time in accesses runs on over the others. */
    public References only(BitSet chosen) {
        References part = new References(storage);
        int[] kept = new int[pages()];
        Arrays.setAll(kept, page -> chosen.get(page) ? part.addPage(number(page)) : -1);
        part.filtered = filtered;
        if (countsAccesses) {
            part.countAccesses(hits != null);
        }
        Hits.Cursor cursor = hits == null ? null : hits.cursor();
        IntColumn.Reader reader = column.reader();
        int tick = 0;
        CollectorActivity.Copier activity = collector.copier(part.collector, 0, dead -> dead);
        for (long position = 0; position < size(); position++) {
            for (; tick < ticks.size() && ticks.getLong(tick) == position; tick++) {
                part.addTick();
            }
            int reference = reader.get(position);
            int page = kept[Reference.page(reference)];
            if (page >= 0) {
                activity.before(position);
                part.add(Reference.withPage(reference, page));
            }
            if (cursor != null && part.hits != null) {
                cursor.next();
                if (page >= 0) {
                    cursor.copyTo(part.hits);
                } else {
                    part.hits.skip(cursor.gap());
                }
            }
        }
        return part;
    }

    /** A copy with pages that are {@code factor} times as large, a power of two. */
    public References withLargerPages(int factor) {
        References merged = new References(storage);
        Long2IntOpenHashMap known = new Long2IntOpenHashMap();
        int[] large = new int[pages()];
        Arrays.setAll(large, page -> known.computeIfAbsent(Long.divideUnsigned(number(page), factor), merged::addPage));
        CollectorActivity.Copier activity =
                collector.copier(merged.collector, 0, dead -> dead.enlarged(Integer.numberOfTrailingZeros(factor)));
        forEach(reference -> {
            activity.before(merged.size());
            merged.add(Reference.withPage(reference, large[Reference.page(reference)]));
        });
        merged.ticks.addAll(ticks);
        merged.filtered = filtered;
        if (countsAccesses) {
            merged.countAccesses(hits != null);
        }
        if (hits != null && merged.hits != null) {
            Hits.Cursor cursor = hits.cursor();
            for (long position = 0; position < size(); position++) {
                cursor.next();
                cursor.copyTo(merged.hits);
            }
        }
        return merged;
    }

    @Override
    public void close() {
        column.close();
        if (hits != null) {
            hits.close();
        }
    }
}
