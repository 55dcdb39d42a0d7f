package pagetrace.internal.analyzer.locality;

import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;
import pagetrace.internal.analyzer.input.TraceInfo;

/** Reuse distances in buckets 0, 1, 2 to 3, 4 to 7 and so on. A distance is the number of other pages used in between. */
public final class ReuseHistogram {
    private final long[] buckets = new long[Integer.SIZE];
    private final TraceInfo trace;
    private long firstTouches;

    /** Distances and counts in a sample are scaled up to all pages. */
    ReuseHistogram(TraceInfo trace) {
        this.trace = trace;
    }

    /** The least distance in the bucket. */
    public static long from(int bucket) {
        return (1L << bucket) / 2;
    }

    /** The greatest distance in the bucket. */
    public static long to(int bucket) {
        return (1L << bucket) - 1;
    }

    /** Takes a depth in the LRU stack, which is 0 at a page's first use. */
    void add(int depth) {
        if (depth == 0) {
            firstTouches++;
        } else {
            buckets[
                    Integer.SIZE
                            - Integer.numberOfLeadingZeros(
                                    (int) Math.min(Integer.MAX_VALUE, trace.scaled(depth) - 1))]++;
        }
    }

    /** The counts, up to the last bucket that is not empty. */
    public List<Long> buckets() {
        int length = buckets.length;
        while (length > 0 && buckets[length - 1] == 0) {
            length--;
        }
        return Arrays.stream(buckets, 0, length).map(trace::scaled).boxed().toList();
    }

    public long firstTouches() {
        return trace.scaled(firstTouches);
    }

    public long references() {
        return trace.scaled(firstTouches + LongStream.of(buckets).sum());
    }

    /** A distance that at least this share of the reuses do not exceed: the end of a bucket. */
    public long quantile(double share) {
        double wanted = share * (double) LongStream.of(buckets).sum();
        int bucket = 0;
        for (long seen = buckets[0]; seen < wanted; seen += buckets[bucket]) {
            bucket++;
        }
        return to(bucket);
    }
}
