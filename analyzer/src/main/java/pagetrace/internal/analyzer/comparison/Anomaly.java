package pagetrace.internal.analyzer.comparison;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import pagetrace.internal.analyzer.policy.PolicyChoice;
import pagetrace.internal.analyzer.replay.Sweep;
import pagetrace.internal.analyzer.replay.memory.Counts;

/** Belady's anomaly: a policy has more faults with more frames. */
public record Anomaly(PolicyChoice policy, int frames, long faults, int moreFrames, long moreFaults) {
    private static final int DEFAULT_SIZES = 256;

    /** For a small footprint, every size. For a large one, pairs of adjacent sizes, where an anomaly shows best. */
    public static List<Integer> defaultSizes(int pages, int window) {
        if (pages <= DEFAULT_SIZES) {
            return IntStream.rangeClosed(1, pages).boxed().toList();
        }
        int least = DefaultSizes.leastAccurate(pages, window);
        int pairs = DEFAULT_SIZES / 2;
        return IntStream.range(0, pairs)
                .map(pair -> least + (int) ((long) (pages - least) * pair / pairs))
                .flatMap(frames -> IntStream.of(frames, frames + 1))
                .distinct()
                .sorted()
                .boxed()
                .toList();
    }

    /** Each step from one of the ascending sizes to the next at which the policy's faults rise. */
    public static List<Anomaly> find(PolicyChoice policy, List<Integer> sizes, Map<Sweep.Cell, Counts> results) {
        long[] faults = sizes.stream()
                .mapToLong(frames -> requireNonNull(results.get(new Sweep.Cell(policy, frames)))
                        .faults())
                .toArray();
        return IntStream.range(1, faults.length)
                .filter(i -> faults[i] > faults[i - 1])
                .mapToObj(i -> new Anomaly(policy, sizes.get(i - 1), faults[i - 1], sizes.get(i), faults[i]))
                .toList();
    }

    public double rise() {
        return (double) moreFaults / faults;
    }
}
