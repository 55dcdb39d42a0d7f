package pagetrace.internal.agent.jvm;

import static pagetrace.internal.agent.jvm.VmStructs.Kind.EMBEDDED;
import static pagetrace.internal.agent.jvm.VmStructs.Kind.LONG;

import jdk.internal.misc.Unsafe;
import pagetrace.internal.agent.options.StartException;

/**
 * Keeps the allocation buffers of the agent's threads small. HotSpot gives each new thread a fiftieth of eden, which would
 * bring the program's next collection forward by as much.
 */
final class AllocationBuffers {
    private static final Unsafe UNSAFE = Unsafe.getUnsafe();
    private static final long JVM_THREAD = UNSAFE.objectFieldOffset(Thread.class, "eetop");
    private static final long WORDS = 4096;

    /** The offset of the buffer's size in the JVM's thread structure, or 0 if the JVM does not expose it. */
    private final long offset;

    AllocationBuffers() {
        offset = findOffset();
    }

    /**
     * Shrinks the current thread's buffer. Call it before the thread allocates. The JVM adapts the size again at each
     * collection.
     */
    void shrink() {
        long size = UNSAFE.getLong(Thread.currentThread(), JVM_THREAD) + offset;
        if (offset != 0 && UNSAFE.getLong(size) > WORDS) {
            UNSAFE.putLong(size, WORDS);
        }
    }

    private static long findOffset() {
        try {
            VmStructs vm = new VmStructs();
            return vm.offset(EMBEDDED, "Thread", "_tlab") + vm.offset(LONG, "ThreadLocalAllocBuffer", "_desired_size");
        } catch (StartException e) {
            MissingFeatures.add("small allocation buffers for the agent's threads", e);
            return 0;
        } catch (LinkageError e) {
            return 0;
        }
    }
}
