package pagetrace.targets;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.locks.LockSupport;

/** Known patterns of page touches, for sampled recordings. The argument names one. */
public final class Paging {
    public static final int PAGES = 20_000;
    public static final int ROUNDS = 5;
    public static final String THREAD = "a thread with a name that is long";

    private static final int PAGE = 4096;

    static byte[][] kept;
    static int sum;

    private Paging() {}

    public static void main(String[] args) throws Exception {
        switch (args[0]) {
            case "sweep" -> onItsOwnThread();
            case "thrash" -> thrash(new byte[256 << 20], Long.parseLong(args[1]));
            default -> growAndShrink(Integer.parseInt(args[1]));
        }
        Files.write(Path.of("maps"), Files.readAllLines(Path.of("/proc/self/maps")));
        System.out.println(sum);
    }

    static void onItsOwnThread() throws InterruptedException {
        byte[] array = new byte[PAGES * PAGE];
        Thread thread = new Thread(
                () -> {
                    sweep(array);
                    // The writer asks for a thread's name when it first meets it.
                    LockSupport.parkNanos(500_000_000);
                },
                THREAD);
        thread.start();
        thread.join();
    }

    /** Reads every page in each round, and then writes it. */
    static void sweep(byte[] array) {
        for (int round = 0; round < ROUNDS; round++) {
            for (int at = PAGE; at < array.length; at += PAGE) {
                sum += array[at];
                array[at] = 1;
            }
        }
        swept();
    }

    static void swept() {}

    static void thrash(byte[] array, long touches) {
        for (long i = 0; i < touches; i++) {
            sum += array[(int) ((i * i * 0x9e3779b97f4a7c15L) >>> 36)]++;
        }
    }

    /** Three times: fills the heap with {@code mebibytes} MiB, checks them after a collection, and gives them back. */
    static void growAndShrink(int mebibytes) throws InterruptedException {
        for (int round = 1; round <= 3; round++) {
            kept = new byte[16 * mebibytes][];
            for (int i = 0; i < kept.length; i++) {
                kept[i] = new byte[64 << 10];
                Arrays.fill(kept[i], (byte) (i + round));
            }
            System.gc();
            for (byte[] each : kept) {
                sum = 31 * sum + each[each.length / 2];
            }
            kept = null;
            System.gc();
            System.gc();
            Thread.sleep(round < 3 ? 1_200 : 0);
        }
    }
}
