package pagetrace.internal.analyzer.analysis;

import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;
import pagetrace.internal.analyzer.message.Futures;

/** A part of an analysis that runs beside the others. */
final class Background<T> {
    private final FutureTask<T> task;

    /** With one thread, the work is done at once. */
    Background(int threads, Callable<T> work) {
        task = new FutureTask<>(work);
        if (threads == 1) {
            task.run();
        } else {
            Thread thread = new Thread(task, "pagetrace-analysis");
            thread.setDaemon(true);
            thread.start();
        }
    }

    /** Throws what the work threw. */
    T await() throws InterruptedException {
        return Futures.await(task);
    }
}
