package pagetrace.internal.agent.probe.base;

import jdk.internal.misc.Unsafe;
import jdk.internal.vm.annotation.ForceInline;

/** Two ints off the heap, which the native library sees as a {@code struct pause_flags}. */
public final class PauseFlags {
    private static final Unsafe UNSAFE = Unsafe.getUnsafe();

    public static final long ADDRESS = UNSAFE.allocateMemory(2 * Integer.BYTES);

    static {
        UNSAFE.putLong(ADDRESS, 0);
    }

    private PauseFlags() {}

    /** The library watches a pause only while this is set, so it follows {@code begin} and {@code end} at once. */
    public static void setRecording(boolean on) {
        UNSAFE.putIntVolatile(null, ADDRESS, on ? 1 : 0);
    }

    /** The watched pauses so far. The JVM's own count leaves out G1's remark, which frees regions too. */
    @ForceInline
    static int pauses() {
        return UNSAFE.getInt(ADDRESS + Integer.BYTES);
    }
}
