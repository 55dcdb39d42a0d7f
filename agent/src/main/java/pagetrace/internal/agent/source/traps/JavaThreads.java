package pagetrace.internal.agent.source.traps;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HashMap;
import java.util.Map;
import jdk.internal.misc.Unsafe;
import org.jspecify.annotations.Nullable;
import pagetrace.internal.agent.jvm.MissingFeatures;
import pagetrace.internal.agent.jvm.VmStructs;
import pagetrace.internal.agent.options.StartException;

/** Finds the Java name of a thread that the kernel knows by a number and by at most 15 bytes of that name. */
final class JavaThreads {
    private static final Unsafe UNSAFE = Unsafe.getUnsafe();

    /** A {@code Thread}'s pointer to the JVM's own structure for it. */
    private static final long JVM_THREAD = UNSAFE.objectFieldOffset(Thread.class, "eetop");

    /** Read directly, since the application may have overridden {@code getId}. */
    private static final long JAVA_ID = UNSAFE.objectFieldOffset(Thread.class, "tid");

    private boolean readable;
    private long osThreadOffset;
    private long idOffset;
    private final ByteBuffer word = ByteBuffer.allocate(Long.BYTES).order(ByteOrder.nativeOrder());

    private record Named(int id, String name) {}

    /**
     * The threads that were alive when last looked at, by Java's id. Holding the {@code Thread} objects would keep
     * class loaders alive.
     */
    private Map<Long, Named> known = new HashMap<>();

    JavaThreads(VmStructs vm) {
        try {
            osThreadOffset = vm.offset(VmStructs.Kind.POINTER, "JavaThread Thread", "_osthread");
            idOffset = vm.offset(VmStructs.Kind.INT, "OSThread", "_thread_id");
            readable = true;
        } catch (StartException e) {
            MissingFeatures.add("the full names of threads", e);
        }
    }

    /** The Java name of a kernel thread id. Null for one of the JVM's own threads, and for one that has ended. */
    @Nullable
    String nameOf(int id) {
        if (readable && find(id) == null) {
            findNewThreads();
        }
        return find(id);
    }

    private @Nullable String find(int id) {
        for (Named thread : known.values()) {
            if (thread.id == id) {
                return thread.name;
            }
        }
        return null;
    }

    /**
     * A thread may end and its memory be freed at any moment. Reading it through {@code /proc/self/mem} cannot crash
     * the JVM.
     */
    private void findNewThreads() {
        ThreadGroup root =
                requireNonNull(Thread.currentThread().getThreadGroup().getParent());
        Thread[] threads = new Thread[root.activeCount() + 16];
        Map<Long, Named> alive = new HashMap<>();
        try (RandomAccessFile memory = new RandomAccessFile("/proc/self/mem", "r")) {
            for (int i = 0, count = root.enumerate(threads); i < count; i++) {
                long identity = UNSAFE.getLong(threads[i], JAVA_ID);
                Named named = known.containsKey(identity) ? known.get(identity) : name(threads[i], memory);
                if (named != null) {
                    alive.put(identity, named);
                }
            }
            known = alive;
        } catch (IOException e) {
            // Fall back on the kernel's names.
        }
    }

    /** Null if it has ended. */
    private @Nullable Named name(Thread thread, RandomAccessFile memory) {
        long address = UNSAFE.getLongVolatile(thread, JVM_THREAD);
        try {
            int id = read(memory, read(memory, address + osThreadOffset).getLong(0) + idOffset)
                    .getInt(0);
            return UNSAFE.getLongVolatile(thread, JVM_THREAD) == address ? new Named(id, thread.getName()) : null;
        } catch (IOException e) {
            return null;
        }
    }

    private ByteBuffer read(RandomAccessFile memory, long address) throws IOException {
        memory.seek(address);
        memory.readFully(word.array());
        return word;
    }
}
