package pagetrace.internal.analyzer.input;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;
import pagetrace.internal.analyzer.input.format.PageSink;
import pagetrace.internal.analyzer.store.Reference;
import pagetrace.internal.analyzer.store.References;
import pagetrace.internal.trace.catalog.WatchedShare;
import pagetrace.internal.trace.records.RecordBlock;

/** Gives a reader's pages their dense numbers, counts them, and keeps the references if asked to. */
public final class PageNumbering implements PageSink {
    /** Pages in use together mostly differ in their low bits, so this small cache spares most hash look-ups. */
    private static final int CACHED = 1 << 15;

    private static final int LEFT_OUT = -1;

    private final long[] cachedPages = new long[CACHED];
    private final int[] cachedNumbers = new int[CACHED];
    private final Long2IntOpenHashMap numbers = new Long2IntOpenHashMap();
    private final Set<String> warnings = new LinkedHashSet<>();
    private final @Nullable References kept;
    private final double sampleRate;
    private long references;
    private long writes;
    private int ticks;
    private long reservedBytes;

    public PageNumbering(@Nullable References kept) {
        this(kept, 1);
    }

    /** Only that share of the pages, chosen by hash, is numbered and kept. All references are counted. */
    PageNumbering(@Nullable References kept, double sampleRate) {
        this.sampleRate = sampleRate;
        this.kept = kept;
        numbers.defaultReturnValue(-1);
        // The empty cache is all zeros, which in slot 0 would look like an entry for page 0.
        cachedPages[0] = 1;
    }

    @Override
    public boolean add(long page, boolean write) throws InputException {
        int number = cachedNumber(page);
        int bit = write ? 1 : 0;
        references++;
        writes += bit;
        if (kept == null || number == LEFT_OUT) {
            return false;
        }
        kept.add(Reference.of(number, write));
        return true;
    }

    /** Whether it leaves pages out. */
    boolean samples() {
        return sampleRate < 1;
    }

    /** Whether every reference is kept. */
    boolean keepsAll() {
        return kept != null && sampleRate == 1;
    }

    /**
     * Adds a whole run, which is allowed only if {@link #keepsAll}. Each page number is shifted right by {@code shift}
     * bits, and the buffer must have room for the run.
     */
    void addAll(RecordBlock block, RecordBlock.Run run, int shift, int[] buffer) throws InputException {
        long written = 0;
        int count = run.end() - run.start();
        for (int i = 0; i < count; i++) {

            buffer[i] = Reference.of(cachedNumber(block.page(run.start() + i) >>> shift), block.write(run.start() + i));
            written += Reference.writeBit(buffer[i]);
        }
        requireNonNull(kept).column().addAll(buffer, count);
        references += count;
        writes += written;
    }

    @Override
    public void addTick() throws InputException {
        if (++ticks > Limits.TICKS) {
            throw new InputException(String.format(Locale.ROOT, "more than %,d ticks; use --tick", Limits.TICKS));
        }
        if (kept != null) {
            kept.addTick();
        }
    }

    @Override
    public void reserveHeap(int bytes, int count, String things) throws InputException {
        reservedBytes += bytes;
        if (reservedBytes > Limits.BYTES) {
            throw Limits.exceeded(count, things);
        }
    }

    @Override
    public void label(LongFunction<String> labels) {
        if (kept != null) {
            kept.labelWith(labels);
        }
    }

    @Override
    public void name(List<String> names) {
        if (kept != null) {
            // In this order, B lies between A and C, and P10 follows P9.
            List<String> sorted = names.stream()
                    .sorted(Comparator.comparingInt(String::length).thenComparing(Comparator.naturalOrder()))
                    .toList();
            Map<String, Integer> ranks = new HashMap<>();
            sorted.forEach(name -> ranks.put(name, ranks.size()));
            kept.renumber(index -> requireNonNull(ranks.get(names.get((int) index))));
            kept.name(sorted);
        }
    }

    @Override
    public void warn(String warning) {
        warnings.add(warning);
    }

    @Nullable
    References kept() {
        return kept;
    }

    @Override
    public long references() {
        return references;
    }

    @Override
    public int pages() {
        return numbers.size();
    }

    @Override
    public boolean hasOnlyPage(long page) {
        return numbers.size() == 1 && numbers.containsKey(page);
    }

    /** If the agent recorded only a sample of the pages, the counts are scaled up to the whole heap. */
    public TraceInfo info(InputFormat format, int pageSize, @Nullable RecordingInfo recording) {
        WatchedShare watchedShare = recording == null ? null : recording.watchedShare();
        double recorded = watchedShare == null ? 1 : watchedShare.share();
        return new TraceInfo(
                format,
                "",
                Math.round((double) references / recorded),
                Math.round((double) writes / recorded),
                (int) Math.min(Integer.MAX_VALUE, Math.round(pages() / (sampleRate * recorded))),
                sampleRate * recorded,
                pageSize,
                recording == null ? RecordingInfo.converted(format, pageSize, references) : recording,
                List.copyOf(warnings),
                Preview.NONE);
    }

    private int cachedNumber(long page) throws InputException {
        int slot = (int) page & (CACHED - 1);
        if (cachedPages[slot] != page) {
            cachedNumbers[slot] = number(page);
            cachedPages[slot] = page;
        }
        return cachedNumbers[slot];
    }

    private int number(long page) throws InputException {
        if (sampleRate < 1 && (HashCommon.murmurHash3(page + 0x9e3779b97f4a7c15L) >>> 11) * 0x1p-53 >= sampleRate) {
            return LEFT_OUT;
        }
        int number = numbers.get(page);
        if (number < 0) {
            number = numbers.size();
            if (number == Limits.PAGES) {
                throw Limits.exceeded(Limits.PAGES, "distinct pages");
            }
            numbers.put(page, number);
            if (kept != null) {
                kept.addPage(page);
            }
        }
        return number;
    }
}
