package pagetrace.internal.agent.protection;

import java.io.File;
import java.io.IOException;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import pagetrace.internal.agent.gc.HeapSpaces;
import pagetrace.internal.agent.jvm.HeapLayout;
import pagetrace.internal.agent.jvm.NativeLibrary;
import pagetrace.internal.agent.jvm.VmStructs;
import pagetrace.internal.agent.options.AgentOptions;
import pagetrace.internal.agent.options.StartException;

/** The library's signal handler and hooks in this JVM. They are installed once, and stay. */
public final class PageProtection {
    /** Flags with which closed pages would change what the program does or prints, and why. */
    private static final Map<String, String> REFUSED_FLAGS = Map.of(
            "CheckJNICalls", "-Xcheck:jni would report its signal handler on standard output",
            "CriticalJNINatives", "-XX:+CriticalJNINatives hands heap addresses to native code unseen",
            "UseLargePages", "with -XX:+UseLargePages, the heap has no 4 KiB pages to protect");

    private static final long NATIVE_CALL_PATIENCE_NANOS = 1_000_000_000;
    private static final long POLL_NANOS = 50_000_000;

    /** Whether installing the hooks was attempted. Even after a failure they must not be installed again. */
    private static boolean tried;

    private static @Nullable PageProtection installed;

    private final HeapRange heap;

    /** Whether native code may hold an array from before the hooks. */
    private boolean unseenPins;

    private PageProtection(HeapRange heap, boolean unseenPins) {
        this.heap = heap;
        this.unseenPins = unseenPins;
    }

    /** Returns once pages can be closed. A {@code StartException} has only the reason why they cannot. */
    public static PageProtection obtain(File jar, AgentOptions options, HeapLayout layout, boolean attached)
            throws StartException, IOException, ReflectiveOperationException {
        if (installed == null) {
            installed = new PageProtection(install(jar, options, layout), attached);
        }
        installed.awaitEarlierNativeCalls();
        return installed;
    }

    public HeapRange heap() {
        return heap;
    }

    private static HeapRange install(File jar, AgentOptions options, HeapLayout layout)
            throws StartException, IOException, ReflectiveOperationException {
        refuseFor(tried ? "an earlier attempt in this JVM has failed" : NativeLibrary.load(jar, options));
        VmStructs vm = new VmStructs();
        for (Map.Entry<String, String> flag : REFUSED_FLAGS.entrySet()) {
            // The JVM also sets UseLargePages for transparent huge pages, which the kernel can split.
            boolean harmless = flag.getKey().equals("UseLargePages") && vm.isSet("UseTransparentHugePages");
            refuseFor(vm.isSet(flag.getKey()) && !harmless ? flag.getValue() : null);
        }
        HeapRange heap = HeapRange.of(layout);
        HeapSpaces.describeToLibrary(layout, vm);
        tried = true;
        refuseFor(PageWatcher.install(
                heap.start(),
                heap.bytes(),
                heap.views(),
                heap.shared(),
                HeapLayout.arrayBase(byte[].class),
                System.getProperty("java.home") + "/lib/libzip.so"));
        return heap;
    }

    /**
     * Waits for native calls that may hold an array from before the hooks. Such calls are brief, except those blocked
     * in a system call, which the kernel can list.
     */
    private void awaitEarlierNativeCalls() throws StartException {
        for (long start = System.nanoTime(); unseenPins; ) {
            LockSupport.parkNanos(POLL_NANOS);
            String thread = ProcFiles.threadInSystemCallOn(heap);
            if (thread != null && System.nanoTime() - start > NATIVE_CALL_PATIENCE_NANOS) {
                refuseFor("the thread '" + thread
                        + "' is in a system call on a heap array; try again, or start the JVM with the agent");
            }
            unseenPins = thread != null;
        }
    }

    private static void refuseFor(@Nullable String reason) throws StartException {
        if (reason != null) {
            throw StartException.failure(reason);
        }
    }
}
