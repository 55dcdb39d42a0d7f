package pagetrace.internal.trace.encoding;

import java.nio.ByteBuffer;

/** A section being written. Numbers gather in a small array, which is fast, and move on to a buffer in bulk. */
public final class Section {
    /** A section of this size is written before it grows further. */
    public static final int FLUSH_BYTES = 1 << 20;

    private static final int STAGE_BYTES = 4 << 10;

    private final Buffers buffers;
    private final Encoder stage = new Encoder();
    private ByteBuffer moved;

    public Section(Buffers buffers) {
        this.buffers = buffers;
        moved = buffers.allocate(STAGE_BYTES);
        stage.reserve(STAGE_BYTES);
    }

    /** An encoder to which {@code room} bytes can be added without allocating. */
    public Encoder with(int room) {
        if (stage.size() + room > STAGE_BYTES) {
            move();
            stage.reserve(room);
        }
        return stage;
    }

    public int size() {
        return moved.position() + stage.size();
    }

    /** Valid until the section changes. */
    public ByteBuffer content() {
        move();
        return moved.duplicate().flip();
    }

    public void clear() {
        moved.clear();
        stage.clear();
    }

    public void free() {
        buffers.free(moved);
    }

    private void move() {
        moved = buffers.withRoom(moved, stage.size());
        moved.put(stage.bytes(), 0, stage.size());
        stage.clear();
    }
}
