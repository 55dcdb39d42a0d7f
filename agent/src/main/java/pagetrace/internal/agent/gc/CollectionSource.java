package pagetrace.internal.agent.gc;

import org.jspecify.annotations.Nullable;
import pagetrace.internal.trace.catalog.GarbageCollection;

/** Where a recording gets its collections. */
public interface CollectionSource {
    /**
     * The oldest collection that has not been {@link #remove removed}, or null. The call can be repeated after an
     * {@code OutOfMemoryError}.
     */
    @Nullable
    GarbageCollection peek();

    void remove();

    /** Stops listening. Afterwards the source holds every collection so far, and gains no later one. It may be repeated. */
    void finish();
}
