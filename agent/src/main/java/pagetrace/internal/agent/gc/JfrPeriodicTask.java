package pagetrace.internal.agent.gc;

import java.util.concurrent.locks.LockSupport;
import pagetrace.internal.agent.jvm.AgentThreads;

/**
 * Keeps alive the thread on which JFR hands events to streams. It catches an {@code OutOfMemoryError}, but allocates to log
 * that, and would die of the second one with a line on the program's standard error.
 */
final class JfrPeriodicTask implements Thread.UncaughtExceptionHandler {
    private static final String THREAD = "JFR Periodic Tasks";
    private static final long PAUSE_NANOS = 200_000_000;

    private JfrPeriodicTask() {}

    static void guard() {
        ThreadGroup root = AgentThreads.GROUP.getParent();
        Thread[] threads = new Thread[2 * root.activeCount()];
        for (int i = root.enumerate(threads) - 1; i >= 0; i--) {
            if (threads[i].getName().equals(THREAD)) {
                threads[i].setUncaughtExceptionHandler(new JfrPeriodicTask());
            }
        }
    }

    /** This runs on the dying thread, and so can take up its work again. */
    @Override
    @SuppressWarnings("DoNotCall")
    public void uncaughtException(Thread thread, Throwable problem) {
        for (boolean again = problem instanceof OutOfMemoryError; again; ) {
            try {
                LockSupport.parkNanos(PAUSE_NANOS);
                thread.run();
                again = false;
            } catch (OutOfMemoryError e) {
                // The heap is still full.
            }
        }
    }
}
