package pagetrace.internal.analyzer.analysis;

import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;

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
        try {
            return task.get();
        } catch (ExecutionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException failure ? failure : new IllegalStateException(e);
        }
    }
}
