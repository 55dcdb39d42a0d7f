package pagetrace.internal.agent.probe;

import jdk.internal.vm.annotation.DontInline;
import jdk.internal.vm.annotation.ForceInline;
import org.jspecify.annotations.Nullable;
import pagetrace.internal.agent.probe.base.SpinLock;
import pagetrace.internal.agent.probe.base.Threads;
import pagetrace.internal.agent.probe.base.TickClock;

/** Finds the current thread's tracer, in a table that is read without a lock. */
public final class ThreadTracers {
    private static final int MIN_SLOTS = 64;
    private static final int TICKS_BEFORE_RETRY = 100;
    private static final SpinLock LOCK = new SpinLock();

    /** Open addressing by thread id, at most a quarter full. */
    private static volatile @Nullable ThreadTracer[] slots = new ThreadTracer[MIN_SLOTS];

    private static int count;

    /**
     * The id of the thread that is creating its tracer. The probes in that creation come here again, and must not
     * recurse.
     */
    private static volatile long creator;

    private static volatile int retryTick;

    private ThreadTracers() {}

    /** The current tracer, or null when this access is not to be recorded. */
    @ForceInline
    static @Nullable ThreadTracer recording() {
        if (!Recording.on) {
            return null;
        }
        ThreadTracer tracer = current();
        if (tracer == null || tracer.muted > 0) {
            return null;
        }
        tracer.open();
        return tracer;
    }

    /** The current tracer, or null unless this thread's allocations are sampled before the recording starts. */
    @ForceInline
    static @Nullable ThreadTracer waiting() {
        ThreadTracer tracer = Recording.samplesEarly ? current() : null;
        return tracer == null || tracer.muted > 0 ? null : tracer;
    }

    /** Stops recording this thread until {@link #unmute}. Calls nest. */
    public static void mute() {
        ThreadTracer tracer = current();
        if (tracer != null) {
            tracer.mute();
        }
    }

    public static void unmute() {
        ThreadTracer tracer = current();
        if (tracer != null && tracer.muted > 0) {
            tracer.muted--;
        }
    }

    /** Whether the current thread is doing the agent's work. */
    public static boolean muted() {
        ThreadTracer tracer = current();
        return tracer != null && tracer.muted > 0;
    }

    /** The table itself, with gaps, for the writer to walk. */
    public static @Nullable ThreadTracer[] all() {
        return slots;
    }

    /**
     * After a recording, gives back the memory that its rings grew to. A safepoint must have passed since it stopped: a
     * tracer that is not busy by then will see the stop before it uses its ring again.
     */
    public static void shrink() {
        for (ThreadTracer tracer : slots) {
            if (tracer != null && !tracer.busy) {
                tracer.ring().shrink();
            }
        }
    }

    /** Forgets the tracers of ended threads, frees their memory, and returns the sum of their filtered accesses. */
    public static long release(ThreadTracer[] ended) {
        for (ThreadTracer tracer : ended) {
            tracer.ended = true;
        }
        LOCK.lock();
        try {
            slots = rehashed(slots.length, true);
            count -= ended.length;
        } finally {
            LOCK.held = 0;
        }
        long filtered = 0;
        for (ThreadTracer tracer : ended) {
            filtered += tracer.filtered();
            tracer.free();
        }
        return filtered;
    }

    @ForceInline
    private static @Nullable ThreadTracer current() {
        Thread carrier = Threads.carrier();
        long id = Threads.id(carrier);
        @Nullable ThreadTracer[] table = slots;
        ThreadTracer tracer = table[(int) id & (table.length - 1)];
        return tracer != null && tracer.threadId == id ? tracer : search(carrier, id);
    }

    @DontInline
    private static @Nullable ThreadTracer search(Thread carrier, long id) {
        @Nullable ThreadTracer[] table = slots;
        int mask = table.length - 1;
        ThreadTracer tracer;
        for (int i = (int) id & mask; (tracer = table[i]) != null; i = (i + 1) & mask) {
            if (tracer.threadId == id) {
                return tracer;
            }
        }
        // A thread attached by native code runs its own constructor, and has no id or name until that is nearly done.
        if (id == 0 || id == creator || Threads.name(carrier) == null) {
            return null;
        }
        if (TickClock.tick - retryTick < 0) {
            Recording.countLost();
            return null;
        }
        try {
            return create(carrier, id);
        } catch (Throwable problem) {
            // Trying again at each access would cost a full collection each time.
            retryTick = problem instanceof OutOfMemoryError ? TickClock.tick + TICKS_BEFORE_RETRY : TickClock.tick;
            Recording.survive(problem);
            return null;
        }
    }

    private static ThreadTracer create(Thread carrier, long id) {
        LOCK.lock();
        try {
            creator = id;
            ThreadTracer tracer = new ThreadTracer(carrier, id);
            tracer.muted = Threads.worksForAgent(carrier) ? 1 : 0;
            @Nullable ThreadTracer[] table = 4 * count >= slots.length ? rehashed(2 * slots.length, false) : slots;
            insert(table, tracer);
            slots = table;
            count++;
            return tracer;
        } finally {
            creator = 0;
            LOCK.held = 0;
        }
    }

    private static @Nullable ThreadTracer[] rehashed(int length, boolean withoutEnded) {
        @Nullable ThreadTracer[] table = new ThreadTracer[length];
        for (ThreadTracer tracer : slots) {
            if (tracer != null && !(withoutEnded && tracer.ended)) {
                insert(table, tracer);
            }
        }
        return table;
    }

    private static void insert(@Nullable ThreadTracer[] table, ThreadTracer tracer) {
        int i = (int) tracer.threadId & (table.length - 1);
        while (table[i] != null) {
            i = (i + 1) & (table.length - 1);
        }
        table[i] = tracer;
    }
}
