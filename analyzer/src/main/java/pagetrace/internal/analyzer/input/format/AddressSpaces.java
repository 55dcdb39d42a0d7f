package pagetrace.internal.analyzer.input.format;

import it.unimi.dsi.fastutil.bytes.ByteArrays;
import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;
import java.io.IOException;
import pagetrace.internal.analyzer.input.text.Cells;
import pagetrace.internal.analyzer.input.text.Lines;
import pagetrace.internal.analyzer.input.text.WordIndex;
import pagetrace.internal.analyzer.input.text.Words;

/**
 * Keeps the pages of different processes, devices or files apart.
 *
 * <p>A page keeps the lower half of its number, so that neighbours stay neighbours and larger pages can still be made
 * of smaller ones. Each pair of a space and an upper half is a segment, and gets an upper half of its own. The first
 * space keeps its numbers, so a trace of one space is not changed.
 */
public final class AddressSpaces {
    private static final int HEAP_BYTES_PER_ENTRY = 96;

    /** Above the pages of 4 KiB that a 48-bit address can have, and low enough that a page still has an address. */
    private static final int FIRST_NEW_SEGMENT = 256;

    private final Lines lines;
    private final PageSink sink;
    private final WordIndex names = new WordIndex();

    /** A key is a space in its upper half, and the upper half of a page number in its lower. */
    private final Long2LongOpenHashMap segmentsByKey = new Long2LongOpenHashMap();

    private final Long2LongOpenHashMap keysBySegment = new Long2LongOpenHashMap();
    private byte[] name = new byte[0];
    private long nextSegment = FIRST_NEW_SEGMENT;
    private long lastKey = -1;
    private long lastSegment;

    public AddressSpaces(Lines lines, PageSink sink) {
        this.lines = lines;
        this.sink = sink;
        segmentsByKey.defaultReturnValue(-1);
    }

    /** The number of the space that this part of the current line names. */
    public int space(int from, int to) throws IOException {
        return space(lines.bytes, from, to);
    }

    /** The number of the space that these cells name together, such as a host and one of its disks. */
    public int space(Cells cells, int[] columns) throws IOException {
        if (columns.length == 1) {
            return space(cells.start(columns[0]), cells.end(columns[0]));
        }
        int length = 0;
        for (int column : columns) {
            int size = cells.end(column) - cells.start(column);
            name = ByteArrays.grow(name, length + size + 1);
            System.arraycopy(lines.bytes, cells.start(column), name, length, size);
            length += size;
            name[length++] = '\t';
        }
        return space(name, 0, length - 1);
    }

    public int count() {
        return names.size();
    }

    public String name(int space) {
        return names.text(space).replace('\t', ':');
    }

    /** The number that the page has among those of all spaces. */
    long page(int space, long page) throws IOException {
        long key = (long) space << 32 | page >>> 32;
        if (key != lastKey) {
            long known = segmentsByKey.get(key);
            lastSegment = known >= 0 ? known : addSegment(key);
            lastKey = key;
        }
        return lastSegment << 32 | (page & 0xffffffffL);
    }

    private int space(byte[] bytes, int from, int to) throws IOException {
        int space = names.find(bytes, from, to);
        if (space >= 0) {
            return space;
        }
        if (to - from > Words.MAX_LENGTH) {
            throw lines.problem("the name of the process or device is longer than " + Words.MAX_LENGTH + " bytes");
        }
        sink.reserveHeap(HEAP_BYTES_PER_ENTRY + to - from, names.size(), "processes or devices");
        return names.add(bytes, from, to);
    }

    private long addSegment(long key) throws IOException {
        sink.reserveHeap(HEAP_BYTES_PER_ENTRY, segmentsByKey.size(), "distant ranges of pages");
        long segment = key;
        while (segment >>> 32 != 0 || keysBySegment.containsKey(segment)) {
            segment = nextSegment++;
        }
        segmentsByKey.put(key, segment);
        keysBySegment.put(segment, key);
        if (segment != key) {
            sink.label(this::label);
        }
        return segment;
    }

    /** As in {@code 2:318}, for page 318 of process 2. */
    private String label(long page) {
        long key = keysBySegment.get(page >>> 32);
        return name((int) (key >>> 32)) + ":" + Long.toUnsignedString(key << 32 | (page & 0xffffffffL));
    }
}
