package pagetrace.internal.agent.objects;

import java.util.function.ToLongFunction;
import jdk.internal.misc.Unsafe;

/**
 * JNI's weak references, through the native library. They take no room on the heap. A {@code WeakReference} would, and once
 * it is in the old generation, young collections keep its object alive.
 */
public final class WeakHandles implements ToLongFunction<Object> {
    private static final Unsafe UNSAFE = Unsafe.getUnsafe();

    /** HotSpot keeps a handle's kind in its lowest bits. The rest is the address of a slot with the object's address. */
    private static final long KIND_BITS = 3;

    @Override
    public long applyAsLong(Object object) {
        return create(object);
    }

    /** The object's address, or 0 once it has died. Only for collectors that move objects in pauses. */
    public static long address(long handle) {
        return UNSAFE.getLong(handle & ~KIND_BITS);
    }

    public static native long create(Object object);

    public static native void release(long handle);
}
