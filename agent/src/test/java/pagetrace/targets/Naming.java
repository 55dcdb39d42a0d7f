package pagetrace.targets;

import java.util.function.IntUnaryOperator;

/** Each of its threads makes one kind of access at random, all over many pages. */
@SuppressWarnings("UnusedVariable")
public final class Naming {
    private static final int OBJECTS = 40_000;
    private static final int ROUNDS = 60_000;

    static volatile Object sink;

    interface Marked {}

    static final class Tested implements Marked {
        long a, b, c, d, e, f, g, h, i, j, k, l, m, n;
    }

    static class Base {
        long a, b, c, d, e, f, inherited, h, i, j, k, l, m, n;
    }

    static final class Derived extends Base {}

    private Naming() {}

    public static void main(String[] args) throws InterruptedException {
        Object[] tested = new Object[OBJECTS];
        Derived[] derived = new Derived[OBJECTS];
        long[] longs = new long[16 * OBJECTS];
        for (int i = 0; i < OBJECTS; i++) {
            tested[i] = i % 100 == 0 ? "" : new Tested();
            derived[i] = new Derived();
        }
        System.gc();
        repeat("headers", i -> tested[i] instanceof Marked ? 1 : 0);
        repeat("fields", i -> (int) derived[i].inherited++);
        repeat("elements", i -> (int) longs[16 * i]);
        repeat("allocations", i -> (sink = new long[100]) == null ? 1 : 0);
    }

    private static void repeat(String name, IntUnaryOperator access) throws InterruptedException {
        Thread thread = new Thread(
                () -> {
                    long random = 1;
                    int sum = 0;
                    for (int i = 0; i < ROUNDS; i++) {
                        random = random * 6364136223846793005L + 1;
                        sum += access.applyAsInt((int) ((random >>> 33) % OBJECTS));
                    }
                    sink = sum;
                },
                name);
        thread.start();
        thread.join();
    }
}
