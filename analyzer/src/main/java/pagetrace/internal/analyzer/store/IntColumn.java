package pagetrace.internal.analyzer.store;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/** A sequence of ints in chunks. One thread writes it; after that, any number read it, each with its own reader. */
public final class IntColumn implements AutoCloseable {
    public static final int CHUNK_BITS = 16;
    public static final int CHUNK = 1 << CHUNK_BITS;
    private static final int CHUNK_BYTES = CHUNK * Integer.BYTES;

    private final Storage storage;

    /** Null for a chunk that is in the file. */
    private final List<int @Nullable []> chunks = new ArrayList<>();

    private @Nullable SpillFile file;
    private @Nullable ByteBuffer staging;
    private long reserved;
    private int[] last = new int[0];
    private long size;

    public IntColumn(Storage storage) {
        this.storage = storage;
    }

    public void add(int value) {
        int index = (int) size & (CHUNK - 1);
        if (index == 0) {
            beginChunk();
        }
        last[index] = value;
        size++;
    }

    /** Appends the first {@code count} values. */
    public void addAll(int[] values, int count) {
        for (int from = 0; from < count; ) {
            int index = (int) size & (CHUNK - 1);
            if (index == 0) {
                beginChunk();
            }
            int length = Math.min(count - from, CHUNK - index);
            System.arraycopy(values, from, last, index, length);
            from += length;
            size += length;
        }
    }

    /** In place of {@link #add}, to fill the column in any order. The array may be used again. */
    public void put(int index, int[] chunk, int length) {
        while (chunks.size() <= index) {
            chunks.add(null);
        }
        if (keep(index, chunk)) {
            chunks.set(index, chunk.clone());
        }
        size = Math.max(size, ((long) index << CHUNK_BITS) + length);
    }

    /** Changes one element. Allowed only while the column is being written. */
    public void update(long position, IntUnaryOperator change) {
        int[] chunk = chunks.get((int) (position >>> CHUNK_BITS));
        if (chunk != null) {
            chunk[(int) position & (CHUNK - 1)] = change.applyAsInt(chunk[(int) position & (CHUNK - 1)]);
            return;
        }
        ByteBuffer element = ByteBuffer.allocate(Integer.BYTES).order(ByteOrder.nativeOrder());
        try {
            requireNonNull(file).read(position * Integer.BYTES, bytesOf(element));
            file.write(position * Integer.BYTES, bytesOf(element.putInt(0, change.applyAsInt(element.getInt(0)))));
        } catch (IOException e) {
            throw storage.failure(e);
        }
    }

    public long size() {
        return size;
    }

    public int chunkCount() {
        return chunks.size();
    }

    public int chunkLength(int index) {
        return (int) Math.min(CHUNK, size - ((long) index << CHUNK_BITS));
    }

    /** Whether part of it is in a file. */
    public boolean spilled() {
        return file != null;
    }

    public Reader reader() {
        return new Reader();
    }

    @Override
    public void close() {
        storage.release(reserved);
        reserved = 0;
        chunks.clear();
        try {
            if (file != null) {
                file.close();
            }
        } catch (IOException e) {
            throw storage.failure(e);
        }
    }

    private void beginChunk() {
        if (size == 0 || keep(chunks.size() - 1, last)) {
            last = new int[CHUNK];
        }
        chunks.add(last);
    }

    /** Returns true if the heap has room for the chunk, and otherwise writes it to the file. */
    private boolean keep(int index, int[] chunk) {
        if (storage.reserve(CHUNK_BYTES)) {
            reserved += CHUNK_BYTES;
            return true;
        }
        try {
            if (file == null || staging == null) {
                file = new SpillFile(storage.folder());
                staging = newBuffer();
            }
            staging.asIntBuffer().put(chunk);
            file.write((long) index * CHUNK_BYTES, bytesOf(staging));
        } catch (IOException e) {
            throw storage.failure(e);
        }
        chunks.set(index, null);
        return false;
    }

    private static ByteBuffer newBuffer() {
        return ByteBuffer.allocate(CHUNK_BYTES).order(ByteOrder.nativeOrder());
    }

    @SuppressWarnings("ByteBufferBackingArray") // It wraps a whole array.
    private static byte[] bytesOf(ByteBuffer buffer) {
        return buffer.array();
    }

    /** Fast for positions that stay within a chunk for long. */
    public final class Reader {
        private @Nullable ByteBuffer bytes;
        private int[] unspilled = new int[0];
        private int[] current = unspilled;
        private int currentIndex = -1;

        private Reader() {}

        /** Valid until the next call, and not to be changed. Only the first {@link #chunkLength} elements count. */
        public int[] chunk(int index) {
            if (index != currentIndex) {
                int[] held = chunks.get(index);
                current = held != null ? held : unspill(index);
                currentIndex = index;
            }
            return current;
        }

        public int get(long position) {
            int index = (int) (position >>> CHUNK_BITS);
            return (index == currentIndex ? current : chunk(index))[(int) position & (CHUNK - 1)];
        }

        private int[] unspill(int index) {
            if (bytes == null) {
                bytes = newBuffer();
                unspilled = new int[CHUNK];
            }
            try {
                requireNonNull(file).read((long) index * CHUNK_BYTES, bytesOf(bytes));
            } catch (IOException e) {
                throw storage.failure(e);
            }
            bytes.asIntBuffer().get(unspilled);
            return unspilled;
        }
    }
}
