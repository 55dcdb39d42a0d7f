package pagetrace.internal.analyzer.comparison;

import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;
import pagetrace.internal.analyzer.replay.memory.FaultRange;
import pagetrace.internal.analyzer.store.IntColumn;
import pagetrace.internal.analyzer.store.Reference;
import pagetrace.internal.analyzer.store.References;
import pagetrace.internal.analyzer.structure.OptimalStack;
import pagetrace.internal.analyzer.structure.RecencyStack;

/** A stack policy's faults at every size, from one pass: a reference faults in fewer frames than its depth. */
public final class FaultCurve {
    /** By frames, up to the footprint. */
    private final long[] faults;

    private final double rate;

    /** By frames; null unless the curve is an estimate. */
    private final @Nullable IntFunction<FaultRange> ranges;

    /** From the number of references at each depth, with 0 for first uses. */
    public FaultCurve(long[] depths) {
        rate = 1;
        ranges = null;
        faults = new long[depths.length];
        long deeper = depths[0];
        for (int frames = depths.length - 1; frames >= 0; frames--) {
            faults[frames] = deeper;
            deeper += depths[frames];
        }
    }

    private static FaultCurve of(References references, long warmup, IntUnaryOperator stack, LongConsumer progress) {
        long[] depths = new long[references.pages() + 1];
        IntColumn column = references.column();
        IntColumn.Reader reader = column.reader();
        long now = 0;
        for (int index = 0; index < column.chunkCount(); index++) {
            int[] chunk = reader.chunk(index);
            for (int i = 0, length = column.chunkLength(index); i < length; i++) {
                depths[stack.applyAsInt(Reference.page(chunk[i]))] += now++ < warmup ? 0 : 1;
            }
            progress.accept(column.chunkLength(index));
        }
        return new FaultCurve(depths);
    }

    public static FaultCurve lru(References references, long warmup, LongConsumer progress) {
        return of(references, warmup, new RecencyStack(references.pages())::use, progress);
    }

    public static FaultCurve opt(References references, long warmup, LongConsumer progress) {
        return of(references, warmup, new OptimalStack(references.pages())::use, progress);
    }

    static FaultCurve of(boolean optimal, References references, long warmup, LongConsumer progress) {
        return optimal ? opt(references, warmup, progress) : lru(references, warmup, progress);
    }

    private FaultCurve(FaultCurve sample, double rate, @Nullable IntFunction<FaultRange> ranges) {
        this.ranges = ranges;
        faults = sample.faults;
        this.rate = rate;
    }

    /** The estimate for a whole trace, if this is the curve of that share of its pages. */
    FaultCurve fromSample(double sampleRate, @Nullable IntFunction<FaultRange> rangeAt) {
        return new FaultCurve(this, sampleRate, rangeAt);
    }

    /** Null unless the curve is an estimate. */
    public @Nullable FaultRange range(int frames) {
        return ranges == null ? null : ranges.apply(frames);
    }

    public long faults(int frames) {
        return scaled((int) Math.min(Math.max(Math.min(1, frames), Math.round(frames * rate)), faults.length - 1L));
    }

    public long firstTouches() {
        return scaled(faults.length - 1);
    }

    /** The fewest frames with at most {@code limit} faults, or the footprint if the first-touch faults are more. */
    public int framesFor(long limit) {
        int frames = faults.length - 1;
        while (frames > 1 && scaled(frames - 1) <= limit) {
            frames--;
        }
        return (int) Math.round(frames / rate);
    }

    private long scaled(int index) {
        return rate == 1 ? faults[index] : Math.round((double) faults[index] / rate);
    }
}
