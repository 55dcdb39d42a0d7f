package pagetrace.internal.analyzer.message;

import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;

/** Brings a failure on another thread to the user as it was thrown. */
public final class Futures {
    private Futures() {}

    /** Waits for the result, and throws what the work threw. */
    public static <T> T await(Future<T> future) throws InterruptedException {
        try {
            return future.get();
        } catch (ExecutionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException failure ? failure : new IllegalStateException(e);
        }
    }
}
