package pagetrace.targets;

/** Each line ends with the accesses it makes: R and W for a read and a write, then the kind. */
@SuppressWarnings("UnusedVariable")
public final class Counted {
    static final int ROUNDS = 20_000;
    static long total;

    int narrow;
    double wide;
    Object reference;

    final class Inner {
        int outerNarrow() {
            return narrow; // R:FIELD R:FIELD
        }
    }

    private Counted() {}

    public static void main(String[] args) {
        for (int i = 0; i < ROUNDS; i++) {
            round();
        }
    }

    static void round() {
        Counted object = new Counted(); // W:ALLOCATION
        object.narrow = 1; // W:FIELD
        object.wide += object.narrow; // R:FIELD R:FIELD W:FIELD
        object.reference = object; // W:FIELD
        total += 2; // R:STATIC_FIELD W:STATIC_FIELD
        byte[] bytes = new byte[2]; // W:ALLOCATION
        bytes[1] = (byte) bytes.length; // R:LENGTH W:ELEMENT
        boolean[] flags = {bytes[0] == 0}; // W:ALLOCATION R:ELEMENT W:ELEMENT
        char[] chars = {flags[0] ? 'a' : 'b'}; // W:ALLOCATION R:ELEMENT W:ELEMENT
        short[] shorts = {(short) chars[0]}; // W:ALLOCATION R:ELEMENT W:ELEMENT
        int[] ints = {shorts[0]}; // W:ALLOCATION R:ELEMENT W:ELEMENT
        float[] floats = {(float) ints[0]}; // W:ALLOCATION R:ELEMENT W:ELEMENT
        long[] longs = {(long) floats[0]}; // W:ALLOCATION R:ELEMENT W:ELEMENT
        double[] doubles = {(double) longs[0]}; // W:ALLOCATION R:ELEMENT W:ELEMENT
        Object[] objects = {doubles[0] > 0 ? object : null}; // W:ALLOCATION R:ELEMENT W:ELEMENT
        int[][] grid = new int[2][1]; // W:ALLOCATION W:ALLOCATION W:ALLOCATION
        Inner inner = ((Counted) objects[0]).new Inner(); // R:ELEMENT R:HEADER W:ALLOCATION W:FIELD
        inner.outerNarrow();
    }
}
