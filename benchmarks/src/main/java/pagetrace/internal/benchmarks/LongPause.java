package pagetrace.internal.benchmarks;

import java.util.SplittableRandom;

/** A program with one long full collection, whose length it prints in milliseconds. The arguments are a shape and its MiB. */
public final class LongPause {
    private static final int OBJECT_BYTES = 1_024;
    private static final int NODE_BYTES = 128;

    private LongPause() {}

    public static void main(String[] args) {
        long bytes = Long.parseLong(args[1]) << 20;
        Object kept = args[0].equals("arrays") ? arrays(bytes) : graph(bytes);
        long millis = collect();
        collected();
        System.out.println(millis + " " + kept.getClass().getSimpleName());
    }

    /** A dense heap with gaps, which the collector sweeps and compacts. */
    private static Object arrays(long bytes) {
        byte[][] arrays = new byte[(int) (bytes / OBJECT_BYTES)][];
        for (int i = 0; i < arrays.length; i++) {
            arrays[i] = new byte[OBJECT_BYTES - 16];
        }
        System.gc();
        for (int i = 0; i < arrays.length; i += 64) {
            arrays[i] = arrays[i].clone();
        }
        return arrays;
    }

    /** Small objects that point to each other at random, so that marking jumps from page to page. */
    private static Object graph(long bytes) {
        Object[][] nodes = new Object[(int) (bytes / NODE_BYTES)][(NODE_BYTES - 16) / Integer.BYTES];
        System.gc();
        SplittableRandom random = new SplittableRandom(1);
        for (int i = 0; i < nodes.length; i++) {
            nodes[i][0] = nodes[(i + 1) % nodes.length];
            nodes[i][1] = nodes[random.nextInt(nodes.length)];
        }
        return nodes[0];
    }

    static long collect() {
        long start = System.nanoTime();
        System.gc();
        return (System.nanoTime() - start) / 1_000_000;
    }

    static void collected() {}
}
