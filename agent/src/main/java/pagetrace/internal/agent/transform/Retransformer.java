package pagetrace.internal.agent.transform;

import static java.util.Objects.requireNonNull;

import java.lang.instrument.Instrumentation;
import java.lang.instrument.UnmodifiableClassException;
import java.util.List;
import java.util.Queue;
import jdk.internal.misc.Unsafe;
import pagetrace.internal.agent.jvm.VmStructs;
import pagetrace.internal.agent.options.StartException;
import pagetrace.internal.agent.probe.SeenClasses;
import pagetrace.internal.agent.probe.base.RuntimeSettings;
import pagetrace.internal.trace.catalog.Remark;

/**
 * Retransforms loaded classes in batches. A batch succeeds or fails as a whole, and each one that succeeds stops the
 * program and costs time for every class in the JVM. So the classes that would make a batch fail are found first, by
 * checks that have neither cost.
 */
final class Retransformer {
    private static final Unsafe UNSAFE = Unsafe.getUnsafe();

    /** With {@code -Xcheck:jni}, JDK 17 prints a warning for each class of a batch beyond about 32. */
    private static final int CHECKED_BATCH = 24;

    private final Instrumentation instrumentation;
    private final Queue<Remark> remarks;
    private final int largestBatch;

    Retransformer(Instrumentation instrumentation, Queue<Remark> remarks) throws StartException {
        this.instrumentation = instrumentation;
        this.remarks = remarks;
        largestBatch = new VmStructs().isSet("CheckJNICalls") ? CHECKED_BATCH : Integer.MAX_VALUE;
    }

    /** False for a class that does not link, as one whose optional dependency is absent, or whose initializer has failed. */
    boolean canRun(Class<?> type) {
        return initialized(type) || (links(type) && !failedToInitialize(type));
    }

    static boolean initialized(Class<?> type) {
        return !UNSAFE.shouldBeInitialized(type);
    }

    /** A batch that fails all the same is halved, until the class at fault stands alone. */
    void retransform(List<Class<?>> batch) {
        if (batch.size() > largestBatch) {
            retransformHalves(batch);
            return;
        }
        try {
            instrumentation.retransformClasses(batch.toArray(new Class<?>[0]));
        } catch (UnmodifiableClassException | RuntimeException | LinkageError | InternalError problem) {
            if (batch.size() == 1) {
                remarks.add(new Remark(Remark.SKIPPED_METHOD, batch.get(0).getName() + "::*", problem.toString()));
                SeenClasses.add(batch.get(0).getClassLoader(), batch.get(0).getName(), false);
            } else {
                retransformHalves(batch);
            }
        }
    }

    private void retransformHalves(List<Class<?>> batch) {
        retransform(batch.subList(0, batch.size() / 2));
        retransform(batch.subList(batch.size() / 2, batch.size()));
    }

    /** The JVM links a class to look for a field in it, as it would to retransform it. */
    private static boolean links(Class<?> type) {
        try {
            requireNonNull(RuntimeSettings.resolver).resolve(type, "absent", "I", false);
            return true;
        } catch (LinkageError | RuntimeException e) {
            return false;
        }
    }

    /**
     * Tests the class without changing it, in a batch that ends with a primitive type. The JVM checks a batch in order
     * and always refuses a primitive, so the exception shows whether the class passed.
     */
    private boolean failedToInitialize(Class<?> type) {
        try {
            instrumentation.retransformClasses(type, int.class);
            return false;
        } catch (UnmodifiableClassException e) {
            return false;
        } catch (InternalError e) {
            return true;
        }
    }
}
