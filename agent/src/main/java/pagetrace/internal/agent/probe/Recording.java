package pagetrace.internal.agent.probe;

import jdk.internal.misc.Unsafe;
import jdk.internal.vm.annotation.ForceInline;
import org.jspecify.annotations.Nullable;
import pagetrace.internal.agent.probe.base.PauseFlags;
import pagetrace.internal.agent.probe.base.SpinLock;
import pagetrace.internal.agent.probe.base.TickClock;
import pagetrace.internal.trace.Ending;

/** Whether accesses are being recorded. A recording starts once and stops once, and another may follow it. */
public final class Recording {
    private static final Unsafe UNSAFE = Unsafe.getUnsafe();
    /**
     * Limits the wait in {@link #begin}. Switching the probes is quick, unless another agent needs a lock that the
     * waiting thread holds.
     */
    private static final int MOST_WAITING_TICKS = 10_000;

    private static final SpinLock LOCK = new SpinLock();

    static volatile boolean on;

    private static volatile boolean armed;
    private static volatile boolean begun;
    private static volatile boolean started;
    private static volatile long beginNanos;
    private static volatile long startNanos;
    private static volatile long stopNanos;
    private static volatile @Nullable String stopReason;
    private static volatile @Nullable Object failure;
    private static volatile @Nullable Thread writer;
    private static volatile @Nullable Thread probeSwitcher;
    private static volatile int beginTick;
    private static long delayNanos;
    private static long lost;
    private static long dropped;
    private static volatile long stalledNanos;

    /** Counts the recordings, so that a tracer can tell when its page table is an earlier one's. */
    static int number;

    private Recording() {}

    /** Makes way for the next recording. The last one must have stopped. */
    public static void reset() {
        armed = false;
        begun = false;
        started = false;
        stopReason = null;
        failure = null;
        lost = 0;
        dropped = 0;
        number++;
        FastPath.closeAll();
    }

    /**
     * Enables {@link #begin}. Recording becomes due {@code delay} nanoseconds after that is called.
     *
     * @param switcher null if the probes are real already. Otherwise it is woken once recording is due, and calls
     *     {@link #start}.
     */
    public static void arm(Thread writerThread, long delay, @Nullable Thread switcher) {
        writer = writerThread;
        delayNanos = delay;
        probeSwitcher = switcher;
        armed = true;
    }

    /** The program has entered the method {@code begin}. Without a delay it waits, so that the method is recorded whole. */
    public static void begin() {
        if (armed && !started && (!begun || delayNanos == 0) && !ThreadTracers.muted()) {
            beginNow();
            while (delayNanos == 0
                    && !started
                    && stopReason == null
                    && TickClock.tick - beginTick < MOST_WAITING_TICKS) {
                TickClock.awaitTick();
            }
        }
    }

    public static void beginNow() {
        if (!begun) {
            beginNanos = System.nanoTime();
            beginTick = TickClock.tick;
            begun = true;
        }
        startIfDue();
    }

    public static boolean due() {
        return begun && !started && System.nanoTime() - beginNanos >= delayNanos;
    }

    public static void startIfDue() {
        if (due()) {
            if (probeSwitcher == null) {
                start();
            } else {
                UNSAFE.unpark(probeSwitcher);
            }
        }
    }

    public static void start() {
        long now = System.nanoTime();
        LOCK.lock();
        if (!started && stopReason == null) {
            startNanos = now;
            PauseFlags.setRecording(true);
            on = true;
            started = true;
        }
        LOCK.held = 0;
    }

    /** The end method was entered, which means nothing before recording has started. */
    public static void end() {
        if (on) {
            stop(Ending.END_METHOD);
        }
    }

    public static void stop(String reason) {
        long now = System.nanoTime();
        LOCK.lock();
        on = false;
        PauseFlags.setRecording(false);
        if (stopReason == null) {
            stopNanos = now;
            stopReason = reason;
        }
        LOCK.held = 0;
        FastPath.closeAll();
        wakeWriter();
    }

    /** Stops because of a {@code Throwable} or a message. */
    public static void fail(Object cause) {
        if (failure == null) {
            failure = cause;
        }
        stop(Ending.FAILED);
    }

    public static boolean begun() {
        return begun;
    }

    public static boolean started() {
        return started;
    }

    public static long startNanos() {
        return startNanos;
    }

    public static long stopNanos() {
        return stopNanos;
    }

    /** Null until the recording has stopped. */
    public static @Nullable String stopReason() {
        return stopReason;
    }

    public static @Nullable Object failure() {
        return failure;
    }

    /** Roughly how many accesses went unrecorded for lack of stack or heap. */
    public static long lost() {
        return lost;
    }

    /** Roughly how many records were not made because the writer was held up. */
    public static long dropped() {
        return dropped;
    }

    /** Keeps a probe's problem from the application. Only a lack of stack or heap lets the recording go on. */
    @ForceInline
    static void survive(Throwable problem) {
        if (problem instanceof VirtualMachineError) {
            countLost();
        } else if (isThreadDeath(problem)) {
            UNSAFE.throwException(problem);
        } else {
            fail(problem);
        }
    }

    @SuppressWarnings("removal") // Thread.stop() throws it into any code up to JDK 19, and it must arrive.
    private static boolean isThreadDeath(Throwable problem) {
        return problem instanceof ThreadDeath;
    }

    /** How long threads have waited for the writer, summed. */
    public static long stalledNanos() {
        return stalledNanos;
    }

    @SuppressWarnings("NonAtomicVolatileUpdate") // The lock makes it so.
    static void countStall(long nanos) {
        LOCK.lock();
        stalledNanos += nanos;
        LOCK.held = 0;
    }

    static void countLost() {
        lost++;
    }

    static void countDropped() {
        dropped++;
    }

    static void wakeWriter() {
        UNSAFE.unpark(writer);
    }
}
