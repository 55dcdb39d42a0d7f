package pagetrace.internal.agent.output;

import java.time.Duration;
import org.jspecify.annotations.Nullable;
import pagetrace.internal.agent.probe.Recording;
import pagetrace.internal.agent.probe.base.TickClock;
import pagetrace.internal.trace.Ending;

/** Drives the probes' clock, and applies {@code delay} and {@code duration}. */
final class Ticker implements Runnable {
    private static final long TICK_NANOS = 1_000_000;

    private final long durationNanos;

    Ticker(@Nullable Duration duration) {
        durationNanos = duration == null ? Long.MAX_VALUE : duration.toNanos();
    }

    @Override
    public void run() {
        while (Recording.stopReason() == null) {
            Thread.interrupted(); // Some programs interrupt every thread they can find, and parking would not wait.
            TickClock.runTick(TICK_NANOS);
            Recording.startIfDue();
            if (Recording.started() && System.nanoTime() - Recording.startNanos() >= durationNanos) {
                Recording.stop(Ending.DURATION);
            }
        }
    }
}
