package pagetrace.internal.agent.recorder;

import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import pagetrace.internal.agent.options.AgentOptions;
import pagetrace.internal.agent.options.Trigger;
import pagetrace.internal.trace.Ending;

/**
 * Decides when a recording starts and stops, by its triggers, its delay and its duration. It starts once and stops once.
 *
 * <p>The program's threads call it too, so while recording is on, it runs no code of the JDK that may have probes.
 */
public final class Lifecycle {
    /** Switching the probes on is quick, unless another agent needs a lock that the waiting thread holds. */
    private static final long MOST_WAITING_NANOS = 10_000_000_000L;

    private final RecordSource source;
    private final Thread writer;
    private final @Nullable Trigger beginMethod;
    private final long delayNanos;
    private final long durationNanos;
    private volatile boolean armed;
    private volatile boolean begun;
    private volatile long beginNanos;

    /** Set before the source starts, since a thread may reach the method {@code end} before {@code started} is set. */
    private volatile boolean starting;

    // The recorder reads these, and only this class sets them.
    volatile boolean started;
    volatile long startNanos;
    volatile @Nullable String stopReason;
    volatile long stopNanos;
    volatile @Nullable Object failure;

    Lifecycle(AgentOptions options, RecordSource source, Thread writer) {
        this.source = source;
        this.writer = writer;
        beginMethod = options.begin();
        delayNanos = options.delay().toNanos();
        durationNanos =
                options.duration() == null ? Long.MAX_VALUE : options.duration().toNanos();
    }

    /** The set-up is done. From now on the method {@code begin} counts, and without one the delay runs. */
    void arm() {
        armed = true;
        if (beginMethod == null) {
            begin();
        }
    }

    public boolean awaitsBegin() {
        return armed && !begun;
    }

    /** The program has entered the method {@code begin}. */
    public void begin() {
        if (awaitsBegin()) {
            synchronized (this) {
                beginNanos = begun ? beginNanos : System.nanoTime();
                begun = true;
            }
            followClock();
        }
    }

    /** The program has entered the method {@code end}, which means nothing before recording has started. */
    public void end() {
        if (starting && stopReason == null) {
            stop(Ending.END_METHOD);
        }
    }

    /** Starts if the delay has passed, and stops if the duration has. */
    public void followClock() {
        if (due() && source.readyToStart()) {
            start();
        } else if (started && System.nanoTime() - startNanos >= durationNanos) {
            stop(Ending.DURATION);
        }
    }

    public boolean due() {
        return begun && !started && stopReason == null && System.nanoTime() - beginNanos >= delayNanos;
    }

    /** Whether a thread in the method {@code begin} should wait for the start, so that the method is recorded whole. */
    public boolean worthWaiting() {
        return delayNanos == 0 && due() && System.nanoTime() - beginNanos < MOST_WAITING_NANOS;
    }

    private synchronized void start() {
        if (due()) {
            startNanos = System.nanoTime();
            starting = true;
            String problem = source.start();
            started = problem == null;
            if (problem != null) {
                fail(problem);
            }
        }
    }

    /** The reason is one of those in {@link Ending}, and only the first counts. */
    public synchronized void stop(String reason) {
        if (stopReason == null) {
            stopNanos = System.nanoTime();
            source.stop();
            stopReason = reason;
            LockSupport.unpark(writer);
        }
    }

    /** The cause is an exception or a sentence. */
    public synchronized void fail(Object cause) {
        if (failure == null) {
            failure = cause;
            stop(Ending.FAILED);
        }
    }

    /** The thread that calls {@link RecordSource#drain}. */
    public Thread writer() {
        return writer;
    }

    public boolean stopped() {
        return stopReason != null;
    }

    /** Null if it did start. */
    @Nullable
    String whyNeverStarted() {
        return started ? null : begun ? "the program ended within the delay" : beginMethod + " was never entered";
    }
}
