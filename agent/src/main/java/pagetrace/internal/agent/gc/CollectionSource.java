package pagetrace.internal.agent.gc;

/** Adds reports to a list: collections without their numbers, and each pause of G1's concurrent cycle by itself. */
interface CollectionSource {
    /** Adds those that it has to ask for. It can be repeated after an {@code OutOfMemoryError}. */
    default void poll() {}

    /** Stops listening. After the next poll the list holds every collection so far, and gains no later one. */
    void finish();
}
