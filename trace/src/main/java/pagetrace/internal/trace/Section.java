package pagetrace.internal.trace;

import java.nio.ByteBuffer;

/** A section being written. Numbers gather in a small array, which is fast, and move on to a buffer in bulk. */
final class Section {
    private static final int STAGE_BYTES = 4 << 10;

    private final Buffers buffers;
    private final Encoder stage = new Encoder();
    private ByteBuffer moved;

    Section(Buffers buffers) {
        this.buffers = buffers;
        moved = buffers.allocate(STAGE_BYTES);
        stage.reserve(STAGE_BYTES);
    }

    /** An encoder to which {@code room} bytes can be added without allocating. */
    Encoder with(int room) {
        if (stage.size() + room > STAGE_BYTES) {
            move();
            stage.reserve(room);
        }
        return stage;
    }

    int size() {
        return moved.position() + stage.size();
    }

    /** Valid until the section changes. */
    ByteBuffer content() {
        move();
        return moved.duplicate().flip();
    }

    void clear() {
        moved.clear();
        stage.clear();
    }

    void free() {
        buffers.free(moved);
    }

    private void move() {
        moved = buffers.withRoom(moved, stage.size());
        moved.put(stage.bytes(), 0, stage.size());
        stage.clear();
    }
}
