package pagetrace.internal.agent.gc;

import org.jspecify.annotations.Nullable;
import pagetrace.internal.trace.catalog.GarbageCollection;

/** Reports collections without their numbers, and each of the two pauses of G1's concurrent cycle by itself. */
interface CollectionSource {
    /** The oldest report that has not been removed, or null. It can be repeated after an {@code OutOfMemoryError}. */
    @Nullable
    GarbageCollection peek();

    void remove();

    /** Stops listening. Afterwards the source holds every collection so far, and gains no later one. */
    void finish();
}
