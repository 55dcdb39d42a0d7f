package pagetrace.internal.agent.jvm;

import static java.util.Objects.requireNonNull;

import java.time.Instant;

/** Converts the two clocks of a JVM to the trace's microseconds since its start. */
public record TraceClock(Instant start, long startNanos) {
    private static final int TRIES = 5;

    /** Reads the wall clock and {@code nanoTime} several times, and keeps the pair that was read closest together. */
    public static TraceClock startingNow() {
        TraceClock best = null;
        long least = Long.MAX_VALUE;
        for (int i = 0; i < TRIES; i++) {
            long before = System.nanoTime();
            Instant now = Instant.now();
            long taken = System.nanoTime() - before;
            if (taken < least) {
                least = taken;
                best = new TraceClock(now, before + taken / 2);
            }
        }
        return requireNonNull(best);
    }

    public long micros(long nanoTime) {
        return Math.max(0, (nanoTime - startNanos) / 1_000);
    }

    public long micros(Instant time) {
        return Math.max(
                0,
                (time.getEpochSecond() - start.getEpochSecond()) * 1_000_000
                        + (time.getNano() - start.getNano()) / 1_000);
    }
}
