package pagetrace.internal.agent.cache;

/** A reusable byte array, with the length of its current content. */
public final class ReusableBytes {
    private static final int FIRST_CAPACITY = 32 << 10;

    private byte[] array = new byte[FIRST_CAPACITY];
    private int length;

    public byte[] array() {
        return array;
    }

    public int length() {
        return length;
    }

    /** Makes room for new content, and returns the array to fill. */
    public byte[] reset(int newLength) {
        if (newLength > array.length) {
            array = new byte[Math.max(newLength, 2 * array.length)];
        }
        length = newLength;
        return array;
    }
}
