package pagetrace.internal.agent.gc;

import java.util.concurrent.locks.LockSupport;
import java.util.function.IntSupplier;

/**
 * Suspends JFR's event stream while no collection happens. Each second that it reads touches about 150 pages of the
 * program's heap, even with no event in it.
 */
final class JfrStreamPauser {
    /** JFR hands events to streams once a second. */
    static final long STREAM_DELAY_NANOS = 2_500_000_000L;

    /** G1's concurrent cycle changes the stamp when it starts, and may end much later. */
    private static final long LONGEST_NANOS = 30_000_000_000L;

    private static final long POLL_NANOS = 100_000_000;

    private final IntSupplier stamp;
    private int seen;
    private long lastBusy = System.nanoTime();
    private volatile boolean over;

    JfrStreamPauser(IntSupplier stamp) {
        this.stamp = stamp;
    }

    /**
     * Called on the stream's thread, to wait for a collection. Returns at once if the last collection may not have
     * arrived yet.
     */
    void await() {
        long start = System.nanoTime();
        if (stamp.getAsInt() == seen && start - lastBusy < STREAM_DELAY_NANOS) {
            return;
        }
        while (!over && stamp.getAsInt() == seen && System.nanoTime() - start < LONGEST_NANOS) {
            Thread.interrupted(); // Some programs interrupt every thread they can find, and parking would not wait.
            LockSupport.parkNanos(POLL_NANOS);
        }
        seen = stamp.getAsInt();
        lastBusy = System.nanoTime();
    }

    /** Lets the stream run without further pauses. */
    void end() {
        over = true;
    }
}
