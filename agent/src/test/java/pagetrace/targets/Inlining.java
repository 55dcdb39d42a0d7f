package pagetrace.targets;

import java.util.Arrays;

/** Makes accesses of its own, and others through the JDK. */
public final class Inlining {
    static long[] cells = new long[1 << 16];

    private Inlining() {}

    public static void main(String[] args) {
        for (int i = 0; i < cells.length; i++) {
            cells[i] = -i;
        }
        Arrays.sort(cells);
    }
}
