package pagetrace.internal.agent.offheap;

import java.nio.Buffer;
import java.nio.ByteBuffer;
import jdk.internal.misc.Unsafe;
import pagetrace.internal.trace.encoding.Buffers;

/** Buffers in memory of our own, which does not count against the program's limit on direct buffers. */
public final class NativeBuffers implements Buffers {
    private static final Unsafe UNSAFE = Unsafe.getUnsafe();
    private static final long ADDRESS = UNSAFE.objectFieldOffset(Buffer.class, "address");
    private static final long CAPACITY = UNSAFE.objectFieldOffset(Buffer.class, "capacity");

    private final ByteBuffer empty = ByteBuffer.allocateDirect(0);

    @Override
    public ByteBuffer allocate(int bytes) {
        ByteBuffer buffer = empty.duplicate();
        UNSAFE.putLong(buffer, ADDRESS, UNSAFE.allocateMemory(bytes));
        UNSAFE.putInt(buffer, CAPACITY, bytes);
        return buffer.clear();
    }

    @Override
    public void free(ByteBuffer buffer) {
        if (buffer.capacity() > 0) {
            UNSAFE.putInt(buffer, CAPACITY, 0);
            UNSAFE.freeMemory(UNSAFE.getLong(buffer.clear(), ADDRESS));
        }
    }
}
