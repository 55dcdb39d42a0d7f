package pagetrace.internal.agent.transform;

/** Passes each class that the JVM loads or redefines to a {@link ClassTransformer}. */
interface ClassFeed {
    void start();

    void stop();

    /** A number that differs from its last value if a class may have passed unseen since. */
    int misses();
}
