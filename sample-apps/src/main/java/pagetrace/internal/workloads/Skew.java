package pagetrace.internal.workloads;

import java.util.Random;

/** Random numbers that are skewed towards low values, as the popularity of accounts and words is. */
final class Skew {
    private Skew() {}

    /** About half of all draws fall in the lowest eighth of the range. */
    static int below(int limit, Random random) {
        double uniform = random.nextDouble();
        return (int) (limit * uniform * uniform * uniform);
    }
}
