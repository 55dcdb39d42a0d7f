package pagetrace.internal.analyzer.sizing;

import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.ToLongFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import pagetrace.internal.analyzer.input.RecordingInfo;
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
    /** The collectors that leave no garbage anywhere, by the names that the JVM gives them. */
    private static final Set<String> WHOLE_HEAP = Set.of("SerialOld", "ParallelOld", "G1Full");

    /** Causes that say that the heap was full. Any other collection may have come at a moment when little was alive. */
    private static final Pattern HEAP_WAS_FULL =
            Pattern.compile("Allocation Failure|Ergonomics|G1 (Compaction|Evacuation) Pause");

    static HeapUse of(@Nullable RecordingInfo recording) {
        if (recording == null) {
            return new HeapUse(0, 0, false, 0, 0, 0);
        }
        List<GarbageCollection> all = recording.catalog().collections().stream()
                .filter(each -> each.heapAfter() > 0)
                .sorted(Comparator.comparingLong(GarbageCollection::startMicros))
                .toList();
        List<GarbageCollection> whole = all.stream()
                .filter(each -> WHOLE_HEAP.contains(each.collector()))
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
        String max = recording.header().details().getOrDefault("heap.max-bytes", "");
        return new HeapUse(
                all.size(),
                live,
                live > 1.1 * (double) most(whole, GarbageCollection::heapAfter),
                most(all, GarbageCollection::heapBefore),
                allocated.length == 0 ? 0 : allocated[allocated.length / 2],
                max.matches("\\d{1,18}") ? Long.parseLong(max) : 0);
    }

    private static long most(List<GarbageCollection> collections, ToLongFunction<GarbageCollection> bytes) {
        return collections.stream().mapToLong(bytes).max().orElse(0);
    }
}
