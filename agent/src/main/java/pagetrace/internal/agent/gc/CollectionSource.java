package pagetrace.internal.agent.gc;

import org.jspecify.annotations.Nullable;
import pagetrace.internal.trace.GarbageCollection;

/** Where a recording gets its collections. */
public interface CollectionSource {
    /** The id of the flight recording that the source has of its own, or -1. */
    default long flightRecording() {
        return -1;
    }

    /**
     * The oldest collection that has not been {@link #remove removed}, or null. The call can be repeated after an
     * {@code OutOfMemoryError}.
     */
    @Nullable
    GarbageCollection peek();

    void remove();

    /** Stops listening. Afterwards the source holds every collection so far, and gains no later one. */
    void finish();
}
