package pagetrace.targets;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;

/** Native code beside the agent's, from {@code src/test/c}. The arguments are the library and what to do. */
public final class Natives {
    private Natives() {}

    static native void openPipe();

    static native int transfer(byte[] array, boolean reading);

    static native int copyInKernel(String string, char[] from, char[] to);

    static native void installHandler();

    static native int trap();

    static native void removeHandler(boolean byLookup);

    static native int readZeros(byte[] array);

    static native int hookedFunctions();

    static native void takeMappings(int limit, int left);

    static native void crash();

    public static void main(String[] args) throws Exception {
        System.load(args[0]);
        switch (args[1]) {
            case "copy" -> inThreads(Natives::copy);
            case "wait" -> waitInKernel();
            case "handler" -> handler();
            case "removal" -> {
                System.gc();
                removeHandler(args[2].equals("unseen"));
                Paging.growAndShrink(16);
                System.out.println(Paging.sum);
            }
            case "growing" -> readWhileTheHeapGrows();
            case "pauses" -> withPauses(args[2]);
            case "mappings" -> {
                Paging.thrash(new byte[256 << 20], 1_000);
                takeMappings(
                        Integer.parseInt(Files.readAllLines(Path.of("/proc/sys/vm/max_map_count"))
                                .get(0)),
                        200);
                Paging.growAndShrink(400);
                System.out.println(Paging.sum);
            }
            case "dump" -> {
                Paging.kept = new byte[][] {new byte[32 << 20]};
                Arrays.fill(Paging.kept[0], (byte) 7);
                ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class)
                        .dumpHeap("heap.hprof", true);
            }
            default -> crash();
        }
    }

    /** Does one of the other things while a thread asks for collections. */
    static void withPauses(String what) throws Exception {
        Thread collecting = new Thread(() -> {
            while (true) {
                long start = System.nanoTime();
                System.gc();
                // The program gets at least half of the time.
                LockSupport.parkNanos(Math.max(20_000_000, System.nanoTime() - start));
            }
        });
        collecting.setDaemon(true);
        collecting.start();
        switch (what) {
            case "copy" -> inThreads(Natives::copy);
            case "wait" -> waitInKernel();
            default -> handler();
        }
    }

    static void inThreads(Callable<Object> task) throws Exception {
        ExecutorService pool = Executors.newFixedThreadPool(6);
        for (Future<Object> result : pool.invokeAll(Collections.nCopies(6, task))) {
            System.out.println(result.get());
        }
        pool.shutdown();
    }

    /** Arrays from a few bytes to more than any window, while the other threads trap and collect. */
    static Object copy() {
        Random random = new Random(1);
        for (int i = 0; i < 150; i++) {
            char[] from = new char[1 + random.nextInt(1 << random.nextInt(21))];
            Arrays.fill(from, (char) (0x3b1 + i));
            char[] to = new char[from.length];
            int problem = copyInKernel(i % 2 == 0 ? new String(from) : null, from, to);
            if (problem != 0 || !Arrays.equals(from, to)) {
                return "errno " + problem;
            }
        }
        return "copied";
    }

    /** One thread waits in read(2) with an array, while this one pushes all else out of the window. */
    static void waitInKernel() throws InterruptedException {
        openPipe();
        byte[] from = new byte[4 << 20];
        byte[] to = new byte[from.length];
        byte[] other = new byte[256 << 20];
        Arrays.fill(from, (byte) 5);
        int[] problem = new int[1];
        Thread reader = new Thread(() -> problem[0] = transfer(to, true));
        reader.start();
        Thread.sleep(300);
        held();
        Paging.thrash(other, 200_000);
        int written = transfer(from, false);
        reader.join();
        System.out.println(written + " " + problem[0] + " " + Arrays.equals(from, to));
    }

    static void held() {}

    /** Threads read into arrays while this one makes the heap grow, and with that the sample halve. */
    static void readWhileTheHeapGrows() throws InterruptedException {
        byte[][] arrays = new byte[4_000][8_192];
        AtomicBoolean done = new AtomicBoolean();
        AtomicInteger failed = new AtomicInteger();
        List<Thread> readers = new ArrayList<>();
        System.gc();
        for (int i = 0; i < 16; i++) {
            Random random = new Random(i);
            readers.add(new Thread(() -> {
                while (!done.get()) {
                    byte[] array = arrays[random.nextInt(arrays.length)];
                    failed.addAndGet(readZeros(array) == array.length ? 0 : 1);
                    LockSupport.parkNanos(300_000);
                }
            }));
            readers.get(i).start();
        }
        Paging.kept = new byte[20][];
        for (int i = 0; i < Paging.kept.length; i++) {
            Thread.sleep(50);
            Paging.kept[i] = new byte[60 << 20];
        }
        done.set(true);
        for (Thread reader : readers) {
            reader.join();
        }
        System.out.println(failed + " reads failed");
    }

    /** Its own traps, ours and the JVM's null checks come in turn. */
    static void handler() {
        if (!Boolean.getBoolean("installed")) {
            installHandler();
        }
        byte[] array = new byte[256 << 20];
        int traps = 0;
        int nulls = 0;
        for (int i = 0; i < 20_000; i++) {
            Paging.thrash(array, 20);
            array[i * 12_345]++;
            traps = trap();
            try {
                Paging.thrash(i % 5_000 == 4_999 ? null : array, 1);
            } catch (NullPointerException e) {
                nulls++;
            }
        }
        System.out.println(traps + " " + nulls);
    }
}
