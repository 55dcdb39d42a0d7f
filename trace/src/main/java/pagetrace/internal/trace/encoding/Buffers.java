package pagetrace.internal.trace.encoding;

import java.nio.ByteBuffer;

/** Where a writer keeps a block while it is being made. The agent keeps it off the traced program's heap. */
public interface Buffers {
    Buffers ON_HEAP = new Buffers() {
        @Override
        public ByteBuffer allocate(int bytes) {
            return ByteBuffer.allocate(bytes);
        }

        @Override
        public void free(ByteBuffer buffer) {}
    };

    ByteBuffer allocate(int bytes);

    void free(ByteBuffer buffer);

    /** The same buffer if it has room for {@code more} bytes, and else a larger one with its content. */
    default ByteBuffer withRoom(ByteBuffer buffer, int more) {
        if (buffer.remaining() >= more) {
            return buffer;
        }
        ByteBuffer larger =
                allocate(2 * buffer.capacity() + more).order(buffer.order()).put(buffer.flip());
        free(buffer);
        return larger;
    }
}
