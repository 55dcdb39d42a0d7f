package pagetrace.internal.trace.records;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import pagetrace.internal.trace.catalog.Catalog;
import pagetrace.internal.trace.encoding.BlockDecoder;
import pagetrace.internal.trace.encoding.Decoder;
import pagetrace.internal.trace.encoding.PtraceFormat;
import pagetrace.internal.trace.encoding.TraceFormatException;
import pagetrace.internal.trace.header.Header;

/** Consecutive records of a trace. The reader fills the same block again and again. */
public final class RecordBlock {
    public static final int MOST_RECORDS = PtraceFormat.MAX_RECORDS;

    /** The records from {@code start} to just before {@code end} were made by one thread, from {@code micros} on. */
    public record Run(long thread, long micros, int start, int end) {}

    /** The decoder's state, which carries over from one block of a trace to the next. */
    public static final class Context {
        private final long[] recentPages = new long[PtraceFormat.RECENT_PAGES];
        private final OriginGuesses guesses = new OriginGuesses();
        private final @Nullable HitBlock hits;
        private long lastPage;
        private long records;

        public Context(Header header) {
            hits = header.storesHits() ? new HitBlock() : null;
        }
    }

    private final long[] pages = new long[PtraceFormat.MAX_RECORDS];
    private final boolean[] writes = new boolean[PtraceFormat.MAX_RECORDS];
    private final int[] origins;
    private final List<Run> runs = new ArrayList<>();
    private @Nullable HitBlock hits;
    private int size;
    private long accesses;

    private RecordBlock(int originCapacity) {
        origins = new int[originCapacity];
    }

    public static RecordBlock withOrigins() {
        return new RecordBlock(PtraceFormat.MAX_RECORDS);
    }

    /** A block for which the reader does not unpack origins; {@link #origin} must not be called. */
    public static RecordBlock withoutOrigins() {
        return new RecordBlock(0);
    }

    public int size() {
        return size;
    }

    /** The unsigned page number: the address divided by the page size. */
    public long page(int index) {
        return pages[index];
    }

    public boolean write(int index) {
        return writes[index];
    }

    /** An index into {@link Catalog#origins}. */
    public int origin(int index) {
        return origins[index];
    }

    /** Null unless the header {@link Header#storesHits has hits}. */
    public @Nullable HitBlock hits() {
        return hits;
    }

    public List<Run> runs() {
        return Collections.unmodifiableList(runs);
    }

    public long accesses() {
        return accesses;
    }

    public void readVersionOne(BlockDecoder block, int originCount) throws TraceFormatException {
        readRuns(block.section());
        block.section().steps(pages, writes, size);
        if (origins.length > 0) {
            Decoder in = block.section();
            for (int i = 0; i < size; i++) {
                origins[i] = in.below(originCount, "origin");
            }
        }
        hits = null;
    }

    public void read(BlockDecoder block, int originCount, Context context) throws TraceFormatException {
        readRuns(block.section());
        Decoder slots = block.section();
        slots.pages(block.section(), context.recentPages, context.lastPage, pages, writes, size);
        context.lastPage = size == 0 ? context.lastPage : pages[size - 1];
        if (origins.length == 0) {
            block.skipSection();
        } else {
            readOrigins(block.section(), originCount, context.guesses);
        }
        hits = context.hits;
        if (hits != null) {
            hits.read(block, size, context.records);
        }
        context.records += size;
    }

    private void readOrigins(Decoder in, int originCount, OriginGuesses guesses) throws TraceFormatException {
        for (int i = 0; i < size; i++) {
            origins[i] = guesses.decode(pages[i], in.count());
            if (origins[i] >= originCount) {
                throw new TraceFormatException("an impossible origin (" + origins[i] + ")");
            }
        }
    }

    private void readRuns(Decoder in) throws TraceFormatException {
        size = in.below(PtraceFormat.MAX_RECORDS + 1, "number of records");
        accesses = in.number();
        runs.clear();
        long micros = 0;
        int start = 0;
        while (start < size) {
            long thread = in.number();
            micros += in.number();
            int length = in.below(size - start + 1, "run length");
            if (length == 0) {
                throw new TraceFormatException("an empty run");
            }
            runs.add(new Run(thread, micros, start, start + length));
            start += length;
        }
    }
}
