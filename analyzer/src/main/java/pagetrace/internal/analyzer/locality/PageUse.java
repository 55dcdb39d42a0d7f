package pagetrace.internal.analyzer.locality;

import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import pagetrace.internal.analyzer.input.LoadedTrace;
import pagetrace.internal.analyzer.input.ReferenceCursor;
import pagetrace.internal.analyzer.store.References;
import pagetrace.internal.analyzer.structure.RecencyStack;

/**
 * For a trace of pages smaller than 4 KiB, here called lines: how much of each real page is used, and LRU's faults if
 * the lines lay side by side in the order of their first use, with no gaps.
 */
public final class PageUse {
    public static final int PAGE_SIZE = 4096;

    /** The pages on which a class was touched, and the lines on which it was. */
    public record OfClass(String name, long pages, long lines) {}

    private final References lines;
    private final int linesPerPage;
    private final int frames;
    private final int[] pageOf;
    private final int pages;
    private final RecencyStack asLaidOut;
    private final RecencyStack packed;

    /** By class and page, a bit for each line. */
    private final Long2LongOpenHashMap masks = new Long2LongOpenHashMap();

    private final ObjectClasses classes;
    private long faults;
    private long packedFaults;

    PageUse(LoadedTrace trace, ObjectClasses classes, long memoryBytes) {
        this.classes = classes;
        lines = trace.references();
        linesPerPage = PAGE_SIZE / trace.info().pageSize();
        frames = (int) Math.max(1, memoryBytes / PAGE_SIZE);
        Map<Long, Integer> numbers = new HashMap<>();
        pageOf = new int[lines.pages()];
        Arrays.setAll(
                pageOf,
                line -> numbers.computeIfAbsent(
                        Long.divideUnsigned(lines.number(line), linesPerPage), unused -> numbers.size()));
        pages = numbers.size();
        asLaidOut = new RecencyStack(pages);
        packed = new RecencyStack(packedPages());
    }

    void add(ReferenceCursor record) {
        int line = record.page();
        faults += isFault(asLaidOut.use(pageOf[line])) ? 1 : 0;
        packedFaults += isFault(packed.use(line / linesPerPage)) ? 1 : 0;
        long key = (long) classes.of(record) << Integer.SIZE | pageOf[line];
        masks.put(key, masks.get(key) | 1L << (record.number() & (linesPerPage - 1)));
    }

    public int linesPerPage() {
        return linesPerPage;
    }

    public int frames() {
        return frames;
    }

    public int lines() {
        return lines.pages();
    }

    public int pages() {
        return pages;
    }

    public int packedPages() {
        return (lines.pages() + linesPerPage - 1) / linesPerPage;
    }

    public long faults() {
        return faults;
    }

    public long packedFaults() {
        return packedFaults;
    }

    /** Most pages first. */
    public List<OfClass> byClass() {
        long[] pagesByClass = new long[classes.names().size() + 1];
        long[] linesByClass = new long[pagesByClass.length];
        masks.long2LongEntrySet().fastForEach(entry -> {
            int index = (int) (entry.getLongKey() >>> Integer.SIZE);
            pagesByClass[index]++;
            linesByClass[index] += Long.bitCount(entry.getLongValue());
        });
        return IntStream.range(0, classes.names().size())
                .mapToObj(i -> new OfClass(classes.names().get(i), pagesByClass[i], linesByClass[i]))
                .filter(use -> use.pages > 0)
                .sorted(Comparator.comparingLong(OfClass::pages).reversed().thenComparing(OfClass::name))
                .toList();
    }

    private boolean isFault(int depth) {
        return depth == 0 || depth > frames;
    }
}
