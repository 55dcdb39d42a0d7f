package pagetrace.internal.agent.probe.symbol;

import jdk.internal.misc.Unsafe;
import jdk.internal.vm.annotation.ForceInline;

/**
 * Numbers distinct tuples of four ints from 1, off the heap, and keeps a long with each. The owner locks around
 * {@link #number}; a tuple never moves, so it is read without a lock.
 */
public final class TupleTable {
    static final int MOST = 1 << 22;

    private static final Unsafe UNSAFE = Unsafe.getUnsafe();
    private static final int CHUNK_BITS = 12;
    private static final int VALUE = 4 * Integer.BYTES;
    private static final int BYTES = VALUE + Long.BYTES;

    private final String what;
    private final long[] chunks = new long[MOST >> CHUNK_BITS];

    /** The address of the numbers, in open addressing and at most half full. */
    private long slots;

    private int capacity;
    private int count;

    /** {@code what} is a plural, for the message when there are too many. */
    public TupleTable(String what) {
        this.what = what;
    }

    /** A new tuple's value is 0. */
    public int number(int a, int b, int c, int d) {
        if (2 * count >= capacity) {
            grow();
        }
        long slot = find(slots, capacity, a, b, c, d);
        if (UNSAFE.getInt(slot) == 0) {
            UNSAFE.putInt(slot, append(a, b, c, d));
        }
        return UNSAFE.getInt(slot);
    }

    @ForceInline
    int part(int number, int index) {
        return UNSAFE.getInt(address(number) + (long) index * Integer.BYTES);
    }

    public long value(int number) {
        return UNSAFE.getLongAcquire(null, address(number) + VALUE);
    }

    public void setValue(int number, long value) {
        UNSAFE.putLongRelease(null, address(number) + VALUE, value);
    }

    private int append(int a, int b, int c, int d) {
        int number = count + 1;
        if (number == MOST) {
            throw new IllegalStateException("more than " + count + " " + what);
        }
        if (chunks[number >> CHUNK_BITS] == 0) {
            chunks[number >> CHUNK_BITS] = UNSAFE.allocateMemory(BYTES << CHUNK_BITS);
        }
        long at = address(number);
        UNSAFE.putInt(at, a);
        UNSAFE.putInt(at + Integer.BYTES, b);
        UNSAFE.putInt(at + 2 * Integer.BYTES, c);
        UNSAFE.putInt(at + 3 * Integer.BYTES, d);
        UNSAFE.putLong(at + VALUE, 0);
        count = number;
        return number;
    }

    private void grow() {
        int larger = capacity == 0 ? 1 << CHUNK_BITS : 4 * capacity;
        long table = UNSAFE.allocateMemory((long) larger * Integer.BYTES);
        UNSAFE.setMemory(table, (long) larger * Integer.BYTES, (byte) 0);
        for (int n = 1; n <= count; n++) {
            UNSAFE.putInt(find(table, larger, part(n, 0), part(n, 1), part(n, 2), part(n, 3)), n);
        }
        long smaller = slots;
        slots = table;
        capacity = larger;
        UNSAFE.freeMemory(smaller);
    }

    /** The address of the slot that holds the tuple's number, or of the empty one where that would go. */
    private long find(long table, int size, int a, int b, int c, int d) {
        long golden = 0x9e3779b97f4a7c15L;
        long hash = (((a * golden + b) * golden + c) * golden + d) * golden;
        for (long i = hash >>> Integer.SIZE; ; i++) {
            long slot = table + (i & (size - 1)) * Integer.BYTES;
            int n = UNSAFE.getInt(slot);
            if (n == 0 || (part(n, 0) == a && part(n, 1) == b && part(n, 2) == c && part(n, 3) == d)) {
                return slot;
            }
        }
    }

    @ForceInline
    private long address(int number) {
        return chunks[number >> CHUNK_BITS] + (long) (number & ((1 << CHUNK_BITS) - 1)) * BYTES;
    }
}
