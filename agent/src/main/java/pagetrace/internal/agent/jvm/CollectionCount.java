package pagetrace.internal.agent.jvm;

import static pagetrace.internal.agent.jvm.VmStructs.Kind.INT;

import pagetrace.internal.agent.options.StartException;

/** Where the JVM counts the collections that it has begun. */
public final class CollectionCount {
    private CollectionCount() {}

    /** The address of an int, or 0 if this JVM does not say. */
    public static long address() {
        try {
            VmStructs vm = new VmStructs();
            return vm.heap() + vm.offset(INT, "CollectedHeap", "_total_collections");
        } catch (StartException e) {
            MissingFeatures.add("the exact order of records and collections", e);
            return 0;
        }
    }
}
