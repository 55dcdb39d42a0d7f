package pagetrace.internal.agent.merge;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import jdk.internal.misc.Unsafe;
import org.jspecify.annotations.Nullable;
import pagetrace.internal.agent.probe.StackCapture;

/** Reads the JVM's own form of a stack into the same elements every time, where the JDK would allocate new ones. */
public final class Backtraces {
    private static final Unsafe UNSAFE = Unsafe.getUnsafe();
    private static final long CLASS = UNSAFE.objectFieldOffset(StackTraceElement.class, "declaringClassObject");

    /** The JVM's default limit. A deeper sample is dropped. */
    private static final int MOST_FRAMES = 1_024;

    /**
     * Reflection generates classes for a method after 15 calls on JDK 17, and after 127 on JDK 25. That takes locks which the
     * program may hold while it waits for the writer, so it has to happen before recording begins.
     */
    private static final int WARM_UP_CALLS = 200;

    private final Method fill;
    private final Throwable carrier;
    private final @Nullable StackTraceElement[] elements = new StackTraceElement[MOST_FRAMES];
    private final StackTraceElement[] @Nullable [] byDepth = new StackTraceElement[MOST_FRAMES + 1][];

    private Backtraces(Method fill) throws InstantiationException {
        this.fill = fill;
        carrier = (Throwable) UNSAFE.allocateInstance(Throwable.class);
    }

    /** Returns null if this JDK's internal methods for reading a backtrace are not the known ones. */
    public static @Nullable Backtraces ofThisJvm() {
        try {
            for (Method method : StackTraceElement.class.getDeclaredMethods()) {
                if (method.getName().equals("initStackTraceElements")) {
                    method.setAccessible(true);
                    Backtraces backtraces = new Backtraces(method);
                    StackCapture.Stack own = StackCapture.capture();
                    for (int call = 1; call < WARM_UP_CALLS; call++) {
                        backtraces.read(own);
                    }
                    return backtraces.read(own).length == own.depth() ? backtraces : null;
                }
            }
            return null;
        } catch (ReflectiveOperationException | RuntimeException e) {
            return null;
        }
    }

    /** Innermost first, and valid until the next call; empty if a collection has taken the sample. */
    StackTraceElement[] read(StackCapture.Stack captured) throws ReflectiveOperationException {
        Object backtrace = captured.get();
        if (backtrace == null || captured.depth() > MOST_FRAMES) {
            return new StackTraceElement[0];
        }
        StackTraceElement[] stack = ofDepth(captured.depth());
        try {
            if (fill.getParameterCount() == 3) {
                fill.invoke(null, stack, backtrace, stack.length);
            } else {
                UNSAFE.putReference(carrier, StackCapture.BACKTRACE, backtrace);
                UNSAFE.putInt(carrier, StackCapture.DEPTH, stack.length);
                fill.invoke(null, stack, carrier);
            }
        } catch (InvocationTargetException e) {
            // The program has filled its heap.
            return new StackTraceElement[0];
        } finally {
            // Drop the references, which would keep the frames' classes from being unloaded.
            UNSAFE.putReference(carrier, StackCapture.BACKTRACE, null);
            for (StackTraceElement element : stack) {
                UNSAFE.putReference(element, CLASS, null);
            }
        }
        return stack;
    }

    private StackTraceElement[] ofDepth(int depth) {
        StackTraceElement[] stack = byDepth[depth];
        if (stack == null) {
            stack = new StackTraceElement[depth];
            for (int i = 0; i < depth; i++) {
                StackTraceElement element = elements[i];
                stack[i] = element != null ? element : new StackTraceElement("", "", null, 0);
                elements[i] = stack[i];
            }
            byDepth[depth] = stack;
        }
        return stack;
    }
}
