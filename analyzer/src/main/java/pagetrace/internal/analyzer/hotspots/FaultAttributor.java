package pagetrace.internal.analyzer.hotspots;

import java.util.Arrays;
import pagetrace.internal.analyzer.input.LoadedTrace;
import pagetrace.internal.analyzer.input.ReferenceCursor;
import pagetrace.internal.analyzer.replay.memory.Memory;
import pagetrace.internal.analyzer.replay.memory.UseCursor;
import pagetrace.spi.Policy;

/**
 * Stands between the simulator and a policy, and counts each reference under its origin and its thread. A fault at a later
 * hit goes to its page's last reference.
 */
final class FaultAttributor implements Policy {
    final CountsByKey byOrigin;
    final CountsByKey byThread;

    private final Policy policy;
    private final ReferenceCursor records;
    private final UseCursor uses;
    private final boolean[] counted;
    private final long[] threads;
    private final long warmup;
    private final boolean[] dirty;
    private final int[] lastOrigins;
    private final int[] lastThreads;
    private long lastTime = -1;
    private int thread;
    private int touched;

    /**
     * The threads' ids are in ascending order, and a thread's key is its place among them.
     *
     * @param counted by origin: whether its references count
     */
    FaultAttributor(Policy policy, Memory memory, LoadedTrace trace, boolean[] counted, long[] threads, long warmup) {
        this.counted = counted;
        this.policy = policy;
        this.threads = threads;
        this.warmup = warmup;
        records = new ReferenceCursor(trace);
        uses = memory.uses();
        lastOrigins = new int[memory.pages()];
        lastThreads = new int[memory.pages()];
        byOrigin = new CountsByKey(counted.length, memory.pages(), trace.info().recordedByPageTraps());
        byThread = new CountsByKey(threads.length, memory.pages(), trace.info().recordedByPageTraps());
        dirty = new boolean[memory.pages()];
        memory.onWriteBack(this::writtenBack);
        memory.onDeath(page -> dirty[page] = false);
    }

    @Override
    public void hit(int page, long now) {
        book(false, now);
        policy.hit(page, now);
    }

    @Override
    public void hitTimes(int page, long count, long now) {
        // The hits right after a fault belong to the same use.
        if (now != lastTime) {
            book(false, now);
        }
        policy.hitTimes(page, count, now);
    }

    @Override
    public void miss(int page, long now) {
        book(true, now);
        policy.miss(page, now);
    }

    @Override
    public int victim(long now) {
        return policy.victim(now);
    }

    @Override
    public void loaded(int page, long now) {
        policy.loaded(page, now);
    }

    @Override
    public int tickPeriod() {
        return policy.tickPeriod();
    }

    @Override
    public void tick() {
        policy.tick();
    }

    private void book(boolean fault, long now) {
        lastTime = now;
        uses.next();
        int page = uses.page();
        if (!uses.isLaterHit()) {
            bookReference(page, fault);
        } else if (fault && records.position() >= warmup) {
            bookFault(page, false);
        }
        if (uses.write() && !dirty[page]) {
            dirty[page] = true;
            byOrigin.dirty(page, lastOrigins[page]);
            byThread.dirty(page, lastThreads[page]);
        }
    }

    private void bookReference(int page, boolean fault) {
        records.next();
        if (records.startsRun()) {
            thread = Arrays.binarySearch(threads, records.thread());
        }
        boolean counts = counted[records.origin()];
        lastOrigins[page] = counts ? records.origin() : CountsByKey.LEFT_OUT;
        lastThreads[page] = counts ? thread : CountsByKey.LEFT_OUT;
        boolean firstTouch = page == touched;
        touched += firstTouch ? 1 : 0;
        if (records.position() >= warmup) {
            byOrigin.reference(lastOrigins[page]);
            byThread.reference(lastThreads[page]);
            if (fault) {
                bookFault(page, firstTouch);
            }
        }
    }

    private void bookFault(int page, boolean firstTouch) {
        byOrigin.fault(lastOrigins[page], page, firstTouch);
        byThread.fault(lastThreads[page], page, firstTouch);
    }

    private void writtenBack(int page) {
        dirty[page] = false;
        if (records.position() >= warmup) {
            byOrigin.writeBack(page);
            byThread.writeBack(page);
        }
    }
}
