package pagetrace.internal.analyzer.comparison;

import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import pagetrace.internal.analyzer.input.TraceInfo;
import pagetrace.internal.analyzer.replay.memory.FaultRange;
import pagetrace.internal.analyzer.store.References;

/**
 * Tells how far an estimate may be off, by sampling the sample. One part in k of it, drawn as the sample itself was,
 * gives estimates that scatter around the sample's with k - 1 times the variance that the sample's has around the truth.
 * That holds for any policy, and a cliff in the curve near the size widens the range as it should.
 */
final class Subsamples {
    static final int COUNT = 8;

    /** Student's t for this many subsamples, at 98%. */
    private static final double DEVIATIONS = 2.9;

    /** A floor for errors that subsampling cannot reveal: the effect of the window, and of rounding sizes to whole frames. */
    private static final double LEAST_DEVIATION = 0.007;

    /** A JVM that really pages also runs differently from the recorded one. This is from the benchmark {@code paging}. */
    private static final double LEAST_DEVIATION_OF_PAGE_TRAPS = 0.035;

    /** With this many pages, subsamples of an eighth are large enough, and all eight cost only one more replay. Smaller samples use halves. */
    private static final int PAGES_FOR_EIGHTHS = 16_384;

    private final TraceInfo trace;
    private final References sample;
    private final int parts;

    Subsamples(TraceInfo trace, References sample) {
        this.trace = trace;
        this.sample = sample;
        this.parts = sample.pages() < PAGES_FOR_EIGHTHS ? 2 : 8;
    }

    /** A subsample's share of all pages. */
    double rate() {
        return trace.sampleRate() / parts;
    }

    /** A new copy, to be closed. The agent takes one page from each stretch of the heap, and {@code --sample} any. */
    References draw(int index) {
        SplittableRandom random = new SplittableRandom(index);
        int[] byAddress = IntStream.range(0, sample.pages())
                .boxed()
                .sorted(Comparator.comparingLong(sample::number))
                .mapToInt(Integer::intValue)
                .toArray();
        BitSet chosen = new BitSet();
        int lot = 0;
        for (int i = 0; i < byAddress.length; i++) {
            lot = !trace.recordedByPageTraps() || i % parts == 0 ? random.nextInt(parts) : lot;
            chosen.set(byAddress[i], i % parts == lot);
        }
        return sample.only(chosen);
    }

    /** Errors are taken as factors, since a count cannot fall below zero but can double. */
    FaultRange range(long estimate, List<Long> ofSubsamples) {
        // One fault in the sample stands for {@code step} faults. Added to both sides, it keeps a count of zero from
        // dividing.
        double step = 1 / trace.sampleRate();
        double variance = ofSubsamples.stream()
                .mapToDouble(other -> Math.pow(Math.log(((double) other + step) / ((double) estimate + step)), 2))
                .average()
                .orElseThrow();
        double deviation = Math.hypot(
                trace.recordedByPageTraps() ? LEAST_DEVIATION_OF_PAGE_TRAPS : LEAST_DEVIATION,
                Math.sqrt(variance / (parts - 1) * (1 - trace.sampleRate())));
        double factor = Math.exp(DEVIATIONS * deviation);
        return new FaultRange(
                Math.round((double) estimate / factor),
                Math.round((double) estimate * factor + DEVIATIONS * (step - 1)));
    }
}
