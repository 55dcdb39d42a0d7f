package pagetrace.internal.agent.jvm;

import jdk.internal.misc.Unsafe;
import pagetrace.internal.agent.options.StartException;

/**
 * Keeps what the agent's set-up leaves behind from moving the program's collections, which would change how its objects are
 * laid out. Garbage in the young generation brings each collection forward: a program that never collects untraced could have
 * a third more faults. And the agent's classes can take the metaspace past the size at which the JVM collects the whole heap.
 */
public final class SetUpGarbage {
    /** The agent's classes, and copies of those that the JVM would have shared. It hardly depends on the program. */
    private static final long AGENTS_METASPACE = 12 << 20;

    private SetUpGarbage() {}

    /**
     * Collects only if the heap has a fixed size. Any other heap would shrink, and its collections come at no fixed
     * times anyway.
     */
    public static void collect(HeapLayout layout) {
        try {
            VmStructs vm = new VmStructs();
            if (layout.collectsInPauses()
                    && vm.size("MinHeapSize") == vm.size("MaxHeapSize")
                    && vm.size("NewSize") == vm.size("MaxNewSize")) {
                raiseMetaspaceThreshold(vm);
                System.gc();
            }
        } catch (StartException e) {
            MissingFeatures.add("the collection of the agent's own garbage before main", e);
        }
    }

    /** The JVM takes the flag as the least threshold whenever it sets a new one, which is after each full collection. */
    private static void raiseMetaspaceThreshold(VmStructs vm) throws StartException {
        long raised = vm.size("MetaspaceSize") + AGENTS_METASPACE;
        long limit = vm.size("MaxMetaspaceSize");
        Unsafe.getUnsafe()
                .putLong(vm.requiredFlag("MetaspaceSize"), Long.compareUnsigned(raised, limit) < 0 ? raised : limit);
    }
}
