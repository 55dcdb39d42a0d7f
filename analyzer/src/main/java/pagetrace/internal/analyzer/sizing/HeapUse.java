package pagetrace.internal.analyzer.sizing;

import java.util.Comparator;
import java.util.List;
import java.util.function.ToLongFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import pagetrace.internal.analyzer.input.TraceInfo;
import pagetrace.internal.trace.catalog.GarbageCollection;

/**
 * What a trace's collections show of the heap. Each size is 0 if they do not show it.
 *
 * @param liveBytes the most that stayed reachable
 * @param liveIsUpperBound whether that figure includes whatever had died in the old generation
 * @param mostUsedBytes the most in use at any time, garbage included
 * @param allocatedBetween what is allocated from one collection to the next, as the median
 * @param maxBytes the heap's limit
 */
public record HeapUse(
        int collections,
        long liveBytes,
        boolean liveIsUpperBound,
        long mostUsedBytes,
        long allocatedBetween,
        long maxBytes) {
    /** Causes that say that the heap was full. Any other collection may have come at a moment when little was alive. */
    private static final Pattern HEAP_WAS_FULL =
            Pattern.compile("Allocation Failure|Ergonomics|G1 (Compaction|Evacuation) Pause");

    static HeapUse of(TraceInfo trace) {
        List<GarbageCollection> all = trace.catalog().collections().stream()
                .filter(each -> each.heapAfter() > 0)
                .sorted(Comparator.comparingLong(GarbageCollection::startMicros))
                .toList();
        List<GarbageCollection> whole = all.stream()
                .filter(each -> each.kind() == GarbageCollection.Kind.FULL)
                .toList();
        // A heap that fills again and again holds mostly garbage after a young collection, so those then say little.
        boolean refills = whole.stream()
                        .filter(each -> HEAP_WAS_FULL.matcher(each.cause()).matches())
                        .count()
                > 1;
        long live = most(refills ? whole : all, GarbageCollection::heapAfter);
        long[] allocated = IntStream.range(1, all.size())
                .mapToLong(i -> all.get(i).heapBefore() - all.get(i - 1).heapAfter())
                .filter(bytes -> bytes > 0)
                .sorted()
                .toArray();
        return new HeapUse(
                all.size(),
                live,
                live > 1.1 * (double) most(whole, GarbageCollection::heapAfter),
                most(all, GarbageCollection::heapBefore),
                allocated.length == 0 ? 0 : allocated[allocated.length / 2],
                trace.details().maxHeapBytes());
    }

    private static long most(List<GarbageCollection> collections, ToLongFunction<GarbageCollection> bytes) {
        return collections.stream().mapToLong(bytes).max().orElse(0);
    }
}
