package pagetrace.internal.agent.protection;

import org.jspecify.annotations.Nullable;

/** The native library, whose source is in {@code src/main/c}. It watches one heap, for one recording at a time. */
public final class PageWatcher {
    public static final int PAGE_BYTES = 4096;

    private PageWatcher() {}

    /**
     * Installs the signal handler and the hooks, which stay for the life of the process. Returns why it cannot, or null.
     *
     * @param arrayBase where an array's elements start
     * @param zipLibrary the path of the JDK's compression library
     */
    static native @Nullable String install(
            long heapStart, long heapBytes, int views, boolean shared, int arrayBase, String zipLibrary);

    /** Closes the pages of a share of the heap. If that fails, {@link #failure} says why. */
    public static native void start(
            int partsPerMillion, int window, int mostWatched, boolean mayHalve, boolean mayWiden);

    /**
     * From now on, closes the whole heap in each pause that begins while the flag is set. If that fails, {@link #failure} says why.
     *
     * @param flags the address of a {@code struct pause_flags}
     */
    static native void watchPauses(long flags, int leastWindow, int mostWindow);

    /** Opens every page. */
    public static native void stop();

    /** Moves the oldest {@link NativeEvents} to an address, and returns how many. */
    public static native int take(long address, int most);

    /** How often the share has been halved, in the upper half, and the window, in the lower. */
    public static native long settings();

    /** Why the library has opened every page and stopped by itself, or null. */
    public static native @Nullable String failure(boolean ofPauses);

    /** Whether a page, numbered from the heap's start, is in the sample after so many halvings. */
    public static native boolean isWatched(long page, int halvings);

    /** Turns on or off the stacks that come with traps. Returns false if this JVM cannot give them. */
    public static native boolean takeStacks(boolean wanted);

    /** A frame as {@code "Lcom/acme/App; run 41"}, or null if its class has been unloaded. */
    public static native @Nullable String describe(long method, int bytecode);
}
