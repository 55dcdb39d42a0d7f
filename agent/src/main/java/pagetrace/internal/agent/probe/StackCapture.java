package pagetrace.internal.agent.probe;

import java.lang.ref.WeakReference;
import jdk.internal.misc.Unsafe;
import jdk.internal.vm.annotation.DontInline;
import jdk.internal.vm.annotation.ForceInline;
import org.jspecify.annotations.Nullable;
import pagetrace.internal.agent.probe.base.Threads;

/**
 * Captures the stacks of some of one thread's records, and hands them to the writer. Each site has its stack captured often at first and
 * then ever more rarely, so one stack stands for at most an eighth or so of its site's records, and the stacks of a run
 * grow only with the logarithm of its length.
 */
public final class StackCapture {
    /** A ticket fits in this many bits, and 0 is none. */
    public static final int TICKET_BITS = 10;

    private static final Unsafe UNSAFE = Unsafe.getUnsafe();
    public static final long BACKTRACE = UNSAFE.objectFieldOffset(Throwable.class, "backtrace");
    public static final long DEPTH = UNSAFE.objectFieldOffset(Throwable.class, "depth");
    private static final long STATE = UNSAFE.objectFieldOffset(Throwable.class, "stackTrace");

    /**
     * Sites share the counters by hash. Each counter holds the records left until the next capture, and the records so
     * far.
     */
    private static final int COUNTERS = 512;

    private static final int FIRST_GAP = 32;
    private static final int LEAST_GAP = 256;
    private static final int MOST_GAP = 1 << 18;
    private static final int SHARE = 8;
    private static final StackTraceElement[] UNRESOLVED = new StackTraceElement[0];
    private static final @Nullable Stack[] WAITING = new Stack[1 << TICKET_BITS];

    private static volatile boolean enabled;
    private static int lastTicket;

    /** The JVM's own form of a stack. Held weakly, it keeps no class from being unloaded. */
    public static final class Stack extends WeakReference<Object> {
        private final int depth;

        private Stack(Object backtrace, int depth) {
            super(backtrace);
            this.depth = depth;
        }

        public int depth() {
            return depth;
        }
    }

    private final long counters = UNSAFE.allocateMemory((long) COUNTERS * Long.BYTES);
    private long random = 1;

    /** Of the last stack that this thread captured. */
    int lastDepth;

    StackCapture() {
        reset();
    }

    public static void enable(boolean wanted) {
        enabled = wanted;
        for (int ticket = 0; ticket < WAITING.length; ticket++) {
            WAITING[ticket] = null;
        }
    }

    /** Removes and returns the stack that a record's ticket refers to. */
    public static @Nullable Stack take(int ticket) {
        return (Stack) UNSAFE.getAndSetReference(WAITING, slot(ticket), null);
    }

    /** With no constructor run, JFR does not count this among the application's exceptions. */
    public static Stack capture() throws InstantiationException {
        Throwable here = (Throwable) UNSAFE.allocateInstance(Throwable.class);
        UNSAFE.putReference(here, STATE, UNRESOLVED);
        here.fillInStackTrace();
        return new Stack(UNSAFE.getReference(here, BACKTRACE), UNSAFE.getInt(here, DEPTH));
    }

    /** Counts a record, and returns the ticket of a stack if it captures one. */
    @ForceInline
    int count(int site, ThreadTracer tracer) {
        long counter = counters + (long) (site & (COUNTERS - 1)) * Long.BYTES;
        int left = UNSAFE.getInt(counter) - 1;
        UNSAFE.putInt(counter, left);
        return left > 0 ? 0 : captureAndRearm(counter, tracer);
    }

    void reset() {
        for (int i = 0; i < COUNTERS; i++) {
            UNSAFE.putInt(counters + (long) i * Long.BYTES, FIRST_GAP);
            UNSAFE.putInt(counters + (long) i * Long.BYTES + Integer.BYTES, 0);
        }
    }

    void free() {
        UNSAFE.freeMemory(counters);
    }

    @DontInline
    private int captureAndRearm(long counter, ThreadTracer tracer) {
        int total = UNSAFE.getInt(counter + Integer.BYTES);
        int mean = total / SHARE < LEAST_GAP ? LEAST_GAP : total / SHARE;
        // A fixed gap could fall in step with a loop, and see only one of its callers.
        random = random * 6364136223846793005L + 1442695040888963407L;
        int gap = mean / 2 + (int) ((random >>> 33) % mean);
        UNSAFE.putInt(counter, gap);
        UNSAFE.putInt(counter + Integer.BYTES, mean < MOST_GAP ? total + gap : total);
        return captureNow(tracer);
    }

    /** Returns the ticket of the current stack, or 0. */
    int captureNow(ThreadTracer tracer) {
        if (!enabled) {
            return 0;
        }
        int ticket = lastTicket % (WAITING.length - 1) + 1;
        lastTicket = ticket;
        tracer.mute();
        // Entering a monitor may unmount a virtual thread.
        Threads.pin();
        try {
            if (WAITING[ticket] != null) {
                return 0;
            }
            Stack captured = capture();
            lastDepth = captured.depth;
            return UNSAFE.compareAndSetReference(WAITING, slot(ticket), null, captured) ? ticket : 0;
        } catch (InstantiationException | VirtualMachineError e) {
            return 0;
        } finally {
            tracer.muted--;
            Threads.unpin();
        }
    }

    private static long slot(int ticket) {
        return Heap.REFERENCE_BASE + (long) ticket * Heap.REFERENCE_BYTES;
    }
}
