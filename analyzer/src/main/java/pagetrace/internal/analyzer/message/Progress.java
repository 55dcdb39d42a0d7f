package pagetrace.internal.analyzer.message;

import java.util.function.LongConsumer;

/** Takes each further amount of work that is done, from any thread. */
public interface Progress extends LongConsumer, AutoCloseable {
    @Override
    void close();
}
