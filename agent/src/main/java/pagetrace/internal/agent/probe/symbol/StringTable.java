package pagetrace.internal.agent.probe.symbol;

import jdk.internal.misc.Unsafe;
import pagetrace.internal.agent.probe.base.SpinLock;

/** Numbers distinct names from 1, and keeps them off the heap. The calling thread must be muted. */
public final class StringTable {
    private static final Unsafe UNSAFE = Unsafe.getUnsafe();
    private static final long BYTES = UNSAFE.objectFieldOffset(String.class, "value");
    private static final long CODER = UNSAFE.objectFieldOffset(String.class, "coder");
    private static final byte LATIN_1 = 0;
    private static final int CHUNK_BYTES = 64 << 10;
    private static final SpinLock LOCK = new SpinLock();

    /**
     * A text's key is its hash, length in bytes and coder, and the number of earlier texts with those three. The value
     * is the address of its bytes.
     */
    private static final TupleTable TEXTS = new TupleTable("names");

    /** Texts lie one after the other in chunks, at even addresses. This is the rest of the last chunk. */
    private static long spare;

    private static int spareBytes;

    private StringTable() {}

    public static int number(String text) {
        byte[] bytes = (byte[]) UNSAFE.getReference(text, BYTES);
        return number(bytes, 0, bytes.length, UNSAFE.getByte(text, CODER), (byte) '/');
    }

    /** For a text in ASCII. With {@code dotted}, each slash stands for a dot. */
    public static int ofAscii(byte[] bytes, int start, int length, boolean dotted) {
        return number(bytes, start, length, LATIN_1, (byte) (dotted ? '.' : '/'));
    }

    public static String text(int number) {
        char[] chars = new char[length(number)];
        for (int i = 0; i < chars.length; i++) {
            chars[i] = charAt(number, i);
        }
        return new String(chars);
    }

    public static int length(int number) {
        return TEXTS.part(number, 1) / (TEXTS.part(number, 2) == LATIN_1 ? 1 : Character.BYTES);
    }

    public static char charAt(int number, int index) {
        return TEXTS.part(number, 2) == LATIN_1
                ? (char) (UNSAFE.getByte(TEXTS.value(number) + index) & 0xff)
                : UNSAFE.getChar(TEXTS.value(number) + (long) index * Character.BYTES);
    }

    /** With {@code slash} in place of each slash. Works on a string's own bytes, since its methods carry probes. */
    private static int number(byte[] bytes, int start, int length, byte coder, byte slash) {
        int hash = 0;
        for (int i = start; i < start + length; i++) {
            hash = 31 * hash + (bytes[i] == '/' ? slash : bytes[i]);
        }
        LOCK.lock();
        try {
            for (int others = 0; ; others++) {
                int number = TEXTS.number(hash, length, coder, others);
                if (TEXTS.value(number) == 0) {
                    TEXTS.setValue(number, copy(bytes, start, length, slash));
                    return number;
                }
                if (holds(TEXTS.value(number), bytes, start, length, slash)) {
                    return number;
                }
            }
        } finally {
            LOCK.held = 0;
        }
    }

    private static long copy(byte[] bytes, int start, int length, byte slash) {
        if (length > spareBytes || spare == 0) {
            int size = length > CHUNK_BYTES ? length : CHUNK_BYTES;
            spare = UNSAFE.allocateMemory(size);
            spareBytes = size;
        }
        long address = spare;
        spare += length + (length & 1);
        spareBytes -= length + (length & 1);
        for (int i = 0; i < length; i++) {
            UNSAFE.putByte(address + i, bytes[start + i] == '/' ? slash : bytes[start + i]);
        }
        return address;
    }

    private static boolean holds(long address, byte[] bytes, int start, int length, byte slash) {
        int i = 0;
        while (i < length && UNSAFE.getByte(address + i) == (bytes[start + i] == '/' ? slash : bytes[start + i])) {
            i++;
        }
        return i == length;
    }
}
