package pagetrace.internal.agent.jvm;

import pagetrace.internal.agent.options.StartException;

/**
 * Collects the garbage of the agent's set-up. Left in the young generation, it would bring each of the program's
 * collections forward, which changes how its objects are laid out. A program that never collects untraced could have a
 * third more faults.
 */
public final class SetUpGarbage {
    /** Garbage that fills less than 1/N of the young generation is not worth a collection. */
    private static final int NEGLIGIBLE_PARTS = 10;

    private SetUpGarbage() {}

    /**
     * Collects only if the heap has a fixed size. Any other heap would shrink, and its collections come at no fixed
     * times anyway.
     */
    public static void collect(HeapLayout layout) throws StartException {
        VmStructs vm = new VmStructs();
        long young = vm.size("MaxNewSize");
        Runtime runtime = Runtime.getRuntime();
        if (layout.collectsInPauses()
                && vm.size("MinHeapSize") == vm.size("MaxHeapSize")
                && vm.size("NewSize") == young
                && runtime.totalMemory() - runtime.freeMemory() > young / NEGLIGIBLE_PARTS) {
            System.gc();
        }
    }
}
