package pagetrace.internal.agent.source.traps;

import java.lang.invoke.MethodType;
import java.lang.reflect.Field;
import java.util.Map;
import jdk.internal.misc.Unsafe;
import pagetrace.internal.agent.options.Trigger;

/**
 * From JDK 22 on, a critical downcall of the foreign function API can pass a heap address to native code, and no hook
 * sees it. A system call on that address could fail, so a JVM that links such a call is not sampled.
 */
final class HeapDowncalls {
    static final Trigger ALLOWED_BY = new Trigger("java.lang.foreign.Linker$Option", "critical");
    static final String REASON =
            "the program lets native code use heap arrays through Linker.Option.critical(true), which needs every page open";

    private static final int FIRST_JDK = 22;

    private HeapDowncalls() {}

    static boolean possible() {
        return Runtime.version().feature() >= FIRST_JDK;
    }

    /** Whether one was linked before the agent came. Only such a call takes an object, the array. */
    static boolean anyLinked() throws ReflectiveOperationException {
        Unsafe unsafe = Unsafe.getUnsafe();
        Class<?> entryPoint =
                possible() ? Class.forName("jdk.internal.foreign.abi.NativeEntryPoint", false, null) : null;
        if (entryPoint == null || unsafe.shouldBeInitialized(entryPoint)) {
            return false;
        }
        Field cache = entryPoint.getDeclaredField("NEP_CACHE");
        Object linked = unsafe.getReference(unsafe.staticFieldBase(cache), unsafe.staticFieldOffset(cache));
        for (Object key : ((Map<?, ?>) field(linked, "cache")).keySet()) {
            if (((MethodType) field(key, "methodType")).parameterList().contains(Object.class)) {
                return true;
            }
        }
        return false;
    }

    private static Object field(Object fastState, String name) throws NoSuchFieldException {
        Unsafe unsafe = Unsafe.getUnsafe();
        return unsafe.getReference(
                fastState, unsafe.objectFieldOffset(fastState.getClass().getDeclaredField(name)));
    }
}
