package pagetrace.targets;

/** Keeps this many MiB in objects of 1 KiB, and then has them all collected once. */
public final class LargeHeap {
    private LargeHeap() {}

    public static void main(String[] args) {
        byte[][] kept = new byte[1_024 * Integer.parseInt(args[0])][];
        for (int i = 0; i < kept.length; i++) {
            kept[i] = new byte[1_008];
            kept[i][5] = (byte) i;
        }
        collect();
        collected();
        for (int i = 0; i < kept.length; i++) {
            if (kept[i][5] != (byte) i) {
                throw new AssertionError(i);
            }
        }
    }

    static void collect() {
        System.gc();
    }

    static void collected() {}
}
