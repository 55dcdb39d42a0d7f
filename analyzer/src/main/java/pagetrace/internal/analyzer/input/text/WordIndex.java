package pagetrace.internal.analyzer.input.text;

import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.LongStream;

/** Numbers distinct words from 0, and finds a word again by its bytes, without making a string. */
public final class WordIndex {
    private static final VarHandle LONGS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

    private final List<byte[]> words = new ArrayList<>();

    /** Random, so that no file can be made to collide. It does not affect the numbers. */
    private final long multiplier = ThreadLocalRandom.current().nextLong() | 1;

    /** Longer words, by open addressing. A slot has a word's hash in its upper half and its number plus 1 in the lower, or is 0. */
    private long[] slots = new long[64];

    /** Words of up to seven bytes, which most are, each packed into a number. These need no comparison of bytes. */
    private final Long2IntOpenHashMap shortWords = new Long2IntOpenHashMap();

    public WordIndex() {
        shortWords.defaultReturnValue(-1);
    }

    /** The word's number, or -1 if it has none yet. */
    public int find(byte[] bytes, int from, int to) {
        return to - from < Long.BYTES ? shortWords.get(packed(bytes, from, to)) : findLong(bytes, from, to);
    }

    private int findLong(byte[] bytes, int from, int to) {
        int hash = hash(bytes, from, to);
        int mask = slots.length - 1;
        for (int at = hash & mask; slots[at] != 0; at = (at + 1) & mask) {
            int number = (int) slots[at] - 1;
            if ((int) (slots[at] >>> 32) == hash && matches(words.get(number), bytes, from, to)) {
                return number;
            }
        }
        return -1;
    }

    /** Adds a word that {@link #find} did not find, and returns its number. */
    public int add(byte[] bytes, int from, int to) {
        words.add(Arrays.copyOfRange(bytes, from, to));
        if (to - from < Long.BYTES) {
            shortWords.put(packed(bytes, from, to), words.size() - 1);
            return words.size() - 1;
        }
        if (words.size() - shortWords.size() > slots.length / 2) {
            long[] old = slots;
            slots = new long[2 * old.length];
            LongStream.of(old).filter(slot -> slot != 0).forEach(this::place);
        }
        place((long) hash(bytes, from, to) << 32 | words.size());
        return words.size() - 1;
    }

    public int size() {
        return words.size();
    }

    public String text(int number) {
        byte[] word = words.get(number);
        return Encodings.decode(word, 0, word.length);
    }

    private void place(long slot) {
        int mask = slots.length - 1;
        int at = (int) (slot >>> 32) & mask;
        while (slots[at] != 0) {
            at = (at + 1) & mask;
        }
        slots[at] = slot;
    }

    private int hash(byte[] bytes, int from, int to) {
        long hash = (long) to - from;
        for (int at = from; at < to; at++) {
            hash = (hash + bytes[at]) * multiplier;
        }
        return (int) (hash >>> 32);
    }

    private static boolean matches(byte[] word, byte[] bytes, int from, int to) {
        return Arrays.equals(word, 0, word.length, bytes, from, to);
    }

    /** The bytes from the lowest up, and the length in the highest. One load spares a loop whose length cannot be foreseen. */
    private static long packed(byte[] bytes, int from, int to) {
        long eight = from + Long.BYTES <= bytes.length
                ? (long) LONGS.get(bytes, from)
                : (long) LONGS.get(Arrays.copyOfRange(bytes, from, from + Long.BYTES), 0);
        int length = to - from;
        return (eight & ((1L << (Byte.SIZE * length)) - 1)) | ((long) length << (Long.SIZE - Byte.SIZE));
    }
}
