package pagetrace.internal.agent.probe;

import jdk.internal.misc.Unsafe;
import jdk.internal.vm.annotation.ForceInline;
import org.jspecify.annotations.Nullable;
import pagetrace.internal.agent.probe.base.PauseFlags;
import pagetrace.internal.agent.probe.base.SpinLock;

/** The switch that the probes obey, and their way to reach the recording under way. Another recording may follow it. */
public final class Recording {
    private static final Unsafe UNSAFE = Unsafe.getUnsafe();
    private static final SpinLock LOCK = new SpinLock();

    static volatile boolean on;

    /** Set while allocations are sampled and nothing is recorded yet. */
    static volatile boolean samplesEarly;

    private static volatile boolean stopped;
    private static volatile @Nullable Object failure;
    private static volatile @Nullable Thread writer;
    private static volatile @Nullable Triggers triggers;
    private static long lost;
    private static long dropped;
    private static volatile long stalledNanos;

    /** Counts the recordings, so that a tracer can tell when its page table is an earlier one's. */
    static int number;

    /** Called when the program enters the method {@code begin}, or else the method {@code end}. */
    public interface Triggers {
        void entered(boolean begins);
    }

    private Recording() {}

    /** Makes way for the next recording. The last one must have stopped. */
    public static void reset() {
        stopped = false;
        failure = null;
        lost = 0;
        dropped = 0;
        number++;
        FastPath.closeAll();
    }

    public static void connect(Thread writerThread, Triggers listener) {
        writer = writerThread;
        triggers = listener;
    }

    public static void trigger(boolean begins) {
        Triggers listener = triggers;
        if (listener != null) {
            listener.entered(begins);
        }
    }

    /** Samples allocations from now on, until the start takes that over. */
    public static void sampleEarly() {
        LOCK.lock();
        samplesEarly = !on && !stopped;
        LOCK.held = 0;
    }

    public static boolean samplesEarly() {
        return samplesEarly;
    }

    /** Whether threads may add to their rings. */
    @ForceInline
    static boolean takesEntries() {
        return on || samplesEarly;
    }

    public static void start() {
        LOCK.lock();
        PauseFlags.setRecording(!stopped);
        on = !stopped;
        samplesEarly = false;
        LOCK.held = 0;
    }

    public static void stop() {
        LOCK.lock();
        on = false;
        samplesEarly = false;
        PauseFlags.setRecording(false);
        stopped = true;
        LOCK.held = 0;
        triggers = null;
        FastPath.closeAll();
    }

    /** Stops because of a {@code Throwable} or a message. It takes no monitor, so a probe may call it. */
    public static void fail(Object cause) {
        if (!stopped) {
            failure = cause;
            stop();
            wakeWriter();
        }
    }

    public static boolean isOn() {
        return on;
    }

    public static boolean stopped() {
        return stopped;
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
