package pagetrace.internal.agent.probe.base;

import jdk.internal.access.JavaLangAccess;
import jdk.internal.access.SharedSecrets;
import jdk.internal.misc.Unsafe;
import jdk.internal.vm.annotation.ForceInline;
import org.jspecify.annotations.Nullable;

/**
 * What probes need of a thread, without the methods of {@code Thread}, which have probes of their own. On a JDK with
 * virtual threads, the installer gives {@link #carrier}, {@link #pin} and {@link #unpin} other bodies.
 */
public final class Threads {
    private static final Unsafe UNSAFE = Unsafe.getUnsafe();
    private static final long ID = UNSAFE.objectFieldOffset(Thread.class, "tid");
    private static final long NAME = UNSAFE.objectFieldOffset(Thread.class, "name");
    private static final @Nullable ThreadGroup AGENT_GROUP = RuntimeSettings.agentGroup;

    static final JavaLangAccess LANG = SharedSecrets.getJavaLangAccess();

    private Threads() {}

    @ForceInline
    public static Thread carrier() {
        return Thread.currentThread();
    }

    /** Keeps a virtual thread on its carrier, and so on its tracer, until {@link #unpin}. */
    public static void pin() {}

    public static void unpin() {}

    @ForceInline
    public static long id(Thread thread) {
        return UNSAFE.getLong(thread, ID);
    }

    public static @Nullable String name(Thread thread) {
        return (String) UNSAFE.getReference(thread, NAME);
    }

    /** Compares by identity, which is enough to notice a renamed thread and runs no code with probes. */
    public static boolean same(@Nullable Object name, @Nullable Object other) {
        return name == other;
    }

    public static boolean worksForAgent(Thread thread) {
        return thread.getThreadGroup() == AGENT_GROUP
                || thread.getName().startsWith("JFR ")
                || thread.getName().equals("Attach Listener")
                || (RuntimeSettings.listensToCollections && thread.getName().equals("Notification Thread"));
    }
}
