package pagetrace.internal.agent.jvm;

import java.lang.instrument.Instrumentation;
import org.jspecify.annotations.Nullable;

/**
 * Lists the JVM's classes. {@link Instrumentation#getAllLoadedClasses} prints a failed assertion on the program's standard
 * error when the heap has no room for its answer, so nothing else in the agent calls it.
 */
public final class LoadedClasses {
    /** For the classes that have been loaded since the last list. */
    private static final int MARGIN = 4_096;

    private static int lastCount;

    /** Volatile, so that the JIT keeps the allocation. */
    @SuppressWarnings("unused")
    private static volatile Object @Nullable [] room;

    private LoadedClasses() {}

    /** Throws {@link OutOfMemoryError} if the heap is full. */
    public static synchronized Class<?>[] all(Instrumentation instrumentation) {
        Class<?>[] classes = NativeLibrary.isLoaded() ? list(Class.class) : null;
        if (classes == null) {
            // A heap that is full already fails here, in silence.
            room = new Object[lastCount + MARGIN];
            room = null;
            classes = instrumentation.getAllLoadedClasses();
        }
        lastCount = classes.length;
        return classes;
    }

    private static native Class<?> @Nullable [] list(Class<?> element);
}
