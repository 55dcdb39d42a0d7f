package pagetrace.internal.benchmarks;

import java.util.Random;

/** Touches three equally large sets of objects at random: the headers of one, a field of the next, and an array's elements. */
public final class Scattered {
    static final int TOUCHES = 20_000;
    private static final int OBJECTS = 100_000;

    interface Marked {}

    /** Both this and the next take 128 bytes. */
    @SuppressWarnings("unused")
    static final class Tested implements Marked {
        long a, b, c, d, e, f, g, h, i, j, k, l, m, n;
    }

    @SuppressWarnings("unused")
    static final class Read {
        long a, b, c, d, e, f, g, h, i, j, k, l, m, n;
    }

    private Scattered() {}

    public static void main(String[] args) {
        Object[] tested = new Object[OBJECTS];
        Read[] read = new Read[OBJECTS];
        long[] elements = new long[16 * OBJECTS];
        for (int i = 0; i < OBJECTS; i++) {
            tested[i] = i % 100 == 0 ? "" : new Tested();
        }
        for (int i = 0; i < OBJECTS; i++) {
            read[i] = new Read();
        }
        Random random = new Random(1);
        long sum = 0;
        for (int i = 0; i < TOUCHES; i++) {
            sum += tested[random.nextInt(OBJECTS)] instanceof Marked ? 1 : 0;
            sum += tested[random.nextInt(OBJECTS)] instanceof Marked ? 1 : 0;
            sum += tested[random.nextInt(OBJECTS)] instanceof Marked ? 1 : 0;
            sum += read[random.nextInt(OBJECTS)].g + read[random.nextInt(OBJECTS)].g;
            sum += elements[random.nextInt(elements.length)];
        }
        System.out.println(sum);
    }
}
