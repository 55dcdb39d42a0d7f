package pagetrace.internal.agent.transform;

import org.jspecify.annotations.Nullable;
import pagetrace.internal.agent.jvm.AgentThreads;
import pagetrace.internal.agent.probe.SeenClasses;
import pagetrace.internal.agent.probe.ThreadTracers;
import pagetrace.internal.agent.rewrite.ProbedClass;

/**
 * Gets classes through the native library. Unlike {@link InstrumentationFeed} it makes no array on the heap for each,
 * prints nothing when a thread's stack is full, and then has the class rewritten on another thread.
 */
final class ClassHook implements ClassFeed {
    private static boolean prepared;
    private static volatile @Nullable ClassTransformer current;

    private final ClassTransformer transformer;

    private ClassHook(ClassTransformer transformer) {
        this.transformer = transformer;
    }

    /** The library must be loaded. Returns null if the JVM refuses. */
    static @Nullable ClassHook of(ClassTransformer transformer) {
        prepared = prepared || prepare(AgentThreads.GROUP);
        return prepared ? new ClassHook(transformer) : null;
    }

    @Override
    public void start() {
        current = transformer;
        if (!enable(true)) {
            throw new IllegalStateException("the JVM does not show its classes");
        }
    }

    @Override
    public void stop() {
        enable(false);
        current = null;
    }

    @Override
    public int misses() {
        return countMisses();
    }

    /** The library calls this, and tries once more on a new thread if it throws. */
    @SuppressWarnings("unused")
    private static void shown(
            @Nullable ClassLoader loader,
            @Nullable String internalName,
            boolean redefined,
            long bytes,
            int length,
            long job) {
        ThreadTracers.mute();
        try {
            ClassTransformer transformer = current;
            String name = internalName == null ? null : internalName.replace('/', '.');
            if (transformer != null && transformer.wants(name, redefined)) {
                ClassBuffers work = ClassBuffers.take();
                work.read(bytes, length);
                ProbedClass probed = transformer.transform(work, loader, name, redefined);
                if (probed != null) {
                    replace(job, probed.bytes(), probed.classStart(), probed.classLength());
                }
                work.release();
            }
        } finally {
            ThreadTracers.unmute();
        }
    }

    /** The library calls this if the other thread was too late, so that the class was loaded without its probes. */
    @SuppressWarnings("unused")
    private static void discarded(@Nullable ClassLoader loader, String internalName) {
        SeenClasses.remove(loader, internalName.replace('/', '.'));
    }

    /** The group is for the threads that the library starts. */
    private static native boolean prepare(ThreadGroup group);

    private static native boolean enable(boolean on);

    /** Hands the JVM another class file. Without the memory for that, the class keeps its own. */
    private static native boolean replace(long job, byte[] bytes, int start, int length);

    /** How many classes went without probes because {@link #shown} failed on them, or itself caused them to load. */
    private static native int countMisses();
}
