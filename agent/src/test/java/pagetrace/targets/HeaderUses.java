package pagetrace.targets;

import java.util.Arrays;
import java.util.function.LongSupplier;

/** A line that uses headers ends with R or W, and the class, for each. */
public final class HeaderUses {
    static class Shape {
        int sides() {
            return 0;
        }

        int corners(long a, Object b, double c) {
            return 0;
        }
    }

    static final class Square extends Shape implements Runnable {
        @Override
        int sides() {
            return 4;
        }

        @Override
        public void run() {}

        synchronized void lock() {} // W:Square
    }

    record Pair(long a, long b, long c, long d, long e, long f, long g, long h, long i) {}

    private HeaderUses() {}

    public static void main(String[] args) {
        uses(new Square(), new Square(), new Shape[1], new Object[] {new Shape(), null, new Square()});
        captures(1, 2, 3, 4, 5, 6, 7, 8, 9);
        compares(new Pair(1, 2, 3, 4, 5, 6, 7, 8, 9), new Pair(1, 2, 3, 4, 5, 6, 7, 8, 9));
        bounds(new long[100]);
    }

    static void uses(Object object, Square square, Object[] typed, Object[] untyped) {
        tests(object);
        casts(object);
        calls(new Shape());
        calls(square);
        calls(new Shape());
        inherits(square);
        runs(square);
        square.lock();
        locks(object);
        asks(object, square, untyped);
        stores(object, typed, untyped);
        copies(untyped);
    }

    static boolean tests(Object object) {
        return object instanceof Shape && object instanceof Runnable; // R:Square
    }

    static Shape casts(Object object) {
        return (Shape) object; // R:Square
    }

    static int calls(Shape shape) {
        return shape.sides(); // R:Square R:Shape
    }

    static int inherits(Shape shape) {
        return shape.corners(1, shape, 2);
    }

    static void runs(Runnable runnable) {
        runnable.run(); // R:Square
    }

    static void locks(Object object) {
        synchronized (object) { // W:Square
            Thread.onSpinWait();
        }
    }

    static boolean asks(Object a, Object b, Object c) {
        Class<?> type = a.getClass(); // R:Square
        int hash = System.identityHashCode(b); // R:Square
        return type.isInstance(c) && hash == 0; // R:Object[]
    }

    static void stores(Object object, Object[] typed, Object[] untyped) {
        untyped[1] = object;
        typed[0] = object; // R:Square
        untyped[1] = null;
    }

    static Object copies(Object[] untyped) {
        System.arraycopy(untyped, 0, new Object[3], 0, 3);
        System.arraycopy(untyped, 1, new Shape[3], 0, 2); // R:Square
        return Arrays.copyOf(untyped, 4, Shape[].class); // R:Shape R:Square
    }

    static long captures(long a, long b, long c, long d, long e, long f, long g, long h, long i) {
        return invokes(() -> a + b + c + d + e + f + g + h + i);
    }

    static long invokes(LongSupplier lambda) {
        return lambda.getAsLong();
    }

    static boolean compares(Pair a, Pair b) {
        return a.equals(b) && a.hashCode() == 0;
    }

    static long bounds(long[] array) {
        return array[99];
    }
}
