package pagetrace.internal.agent.probe;

import pagetrace.internal.agent.probe.base.TickClock;
import pagetrace.internal.agent.probe.base.WriterProgress;

/**
 * One thread's wait for the writer to make room in its ring.
 *
 * <p>A probe can be reached under any lock, and the JDK's code on the writer's thread may need that very lock, or heap that
 * the program has filled. So if the writer stands still, the thread goes on without some records, and then waits again.
 */
final class WriterWait {
    private static final int HELD_UP_TICKS = 2_000;
    private static final int FAILED_TICKS = 60_000;

    /** This many records are dropped at first, and each further wait for the same hold-up multiplies that. */
    private static final int FIRST_DROPS = 64;

    private static final int GROWTH = 16;
    private static final long MOST_DROPS = 1L << 40;

    private int heldUpAt;
    private long drops;
    private long dropsLeft;

    /** Returns true once the ring is consumed up to the position, and false if the next record is not to be made. */
    boolean until(RecordRing ring, long position) {
        if (!WriterProgress.heldUpAt(heldUpAt)) {
            drops = 0;
            dropsLeft = 0;
        }
        if (dropsLeft == 0 && await(ring, position)) {
            return Recording.takesEntries();
        }
        dropsLeft--;
        Recording.countDropped();
        return false;
    }

    /** Returns false, with some drops allowed, if the writer is held up. */
    private boolean await(RecordRing ring, long position) {
        int consumedTick = TickClock.tick;
        int stepTick = consumedTick;
        long tail = ring.tail();
        heldUpAt = WriterProgress.steps();
        while (Recording.takesEntries() && ring.tail() < position) {
            Recording.wakeWriter();
            long before = System.nanoTime();
            TickClock.awaitTick();
            Recording.countStall(System.nanoTime() - before);
            if (ring.tail() != tail) {
                tail = ring.tail();
                consumedTick = TickClock.tick;
            } else if (TickClock.tick - consumedTick > FAILED_TICKS) {
                Recording.fail("the trace could not be written for a minute");
            }
            if (!WriterProgress.heldUpAt(heldUpAt)) {
                heldUpAt = WriterProgress.steps();
                stepTick = TickClock.tick;
                drops = 0;
            } else if (TickClock.tick - stepTick > HELD_UP_TICKS) {
                drops = drops == 0 ? FIRST_DROPS : drops < MOST_DROPS ? drops * GROWTH : drops;
                dropsLeft = drops;
                return false;
            }
        }
        return true;
    }
}
