package pagetrace.targets;

import java.util.Arrays;
import java.util.Random;

/** Lets objects of every age and size die, under {@code first_touches.c}. The arguments are the library and the heap's start and size. */
public final class Dying {
    static final Object[] KEPT = new Object[4_000];

    private static int pausesAtBegin;
    private static int pausesAtEnd;

    private Dying() {}

    static native boolean watch(long start, long bytes);

    static native int pauses();

    static native boolean report();

    public static void main(String[] args) {
        System.load(args[0]);
        boolean watched = watch(Long.decode(args[1]), Long.parseLong(args[2]));
        // The library counts this pause, and the trace has not begun.
        System.gc();
        churn();
        System.out.println(watched && report() ? pausesAtBegin + " " + pausesAtEnd : "failed");
    }

    static void churn() {
        pausesAtBegin = pauses();
        Random random = new Random(1);
        for (int i = 1; i <= 60_000; i++) {
            int at = random.nextInt(KEPT.length);
            KEPT[at] = switch (i % 4) {
                case 0 -> new int[random.nextInt(i % 4_000 == 0 ? 600_000 : 3_000)];
                case 1 -> Integer.toString(i).repeat(random.nextInt(300));
                case 2 -> new Object[] {KEPT[(at + 1) % KEPT.length], new long[200]};
                default -> new Throwable(String.valueOf(KEPT[at] == null));
            };
            if (i % 25_000 == 0) {
                Arrays.fill(KEPT, 0, KEPT.length / 2, null);
                System.gc();
            }
        }
        // With the young generation empty, no further pause comes before the trace ends.
        System.gc();
        pausesAtEnd = pauses();
        churned();
    }

    static void churned() {}
}
