package pagetrace.targets;

import java.util.ArrayList;
import java.util.List;

/** Threads that sweep arrays of their own at the same time, then two that take turns. The argument is the stride. */
public final class Threaded {
    public static final int THREADS = 12;
    public static final int PAGES = 64;
    public static final int PASSES = 1_500;
    public static final int TURNS = 10;

    private Threaded() {}

    public static void main(String[] args) throws InterruptedException {
        int stride = args.length > 0 ? Integer.parseInt(args[0]) : 4096;
        List<Thread> threads = new ArrayList<>();
        for (int i = 0; i < THREADS; i++) {
            byte[] array = new byte[PAGES * stride];
            threads.add(new Thread(() -> sweep(array, stride), "sweeper-\u00e9" + i));
        }
        threads.forEach(Thread::start);
        for (Thread thread : threads) {
            thread.join();
        }
        int[] cell = new int[1];
        for (int i = 0; i < TURNS; i++) {
            Thread other = new Thread(() -> turn(cell), "other");
            other.start();
            other.join();
            Thread.sleep(50);
            turn(cell);
        }
    }

    static void sweep(byte[] array, int stride) {
        for (int pass = 0; pass < PASSES; pass++) {
            for (int page = 0; page < PAGES; page++) {
                array[page * stride] = 1;
            }
        }
    }

    static void turn(int[] cell) {
        cell[0] = 1;
    }
}
