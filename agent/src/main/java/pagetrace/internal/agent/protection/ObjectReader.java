package pagetrace.internal.agent.protection;

/** The part of the native library that finds the object at a trap. */
public final class ObjectReader {
    private ObjectReader() {}

    /** Copies memory through the kernel. Returns false, and does not crash, if it cannot be read. */
    public static native boolean copy(long address, long into, int bytes);

    /** The address of the current thread's {@code JNIEnv}. */
    public static native long environment();

    /**
     * Hands over the words of a {@code struct object_layout}, while no page is closed. Returns whether they describe this
     * JVM. If so, traps come with their targets from now on.
     */
    public static native boolean setLayout(long[] words);
}
