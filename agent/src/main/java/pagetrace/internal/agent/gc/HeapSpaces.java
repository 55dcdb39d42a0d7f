package pagetrace.internal.agent.gc;

import static pagetrace.internal.agent.jvm.VmStructs.Kind.EMBEDDED;
import static pagetrace.internal.agent.jvm.VmStructs.Kind.LONG;
import static pagetrace.internal.agent.jvm.VmStructs.Kind.POINTER;

import jdk.internal.misc.Unsafe;
import pagetrace.internal.agent.jvm.HeapLayout;
import pagetrace.internal.agent.jvm.MissingFeatures;
import pagetrace.internal.agent.jvm.VmStructs;
import pagetrace.internal.agent.options.StartException;

/**
 * Where the JVM keeps the extent of each space or region of its heap. They are fixed for the life of the JVM, apart from
 * G1's regions, which enter their table as the heap grows.
 */
public final class HeapSpaces {
    private static final Unsafe UNSAFE = Unsafe.getUnsafe();

    /** In an attached JVM, a collection may swap the two survivor spaces between their reads. */
    private static final int ATTEMPTS = 100;

    private static boolean described;

    private HeapSpaces() {}

    /**
     * Passes these addresses to the native library, which must be loaded. Returns false if this JVM or collector does
     * not expose them.
     */
    public static boolean describeToLibrary(HeapLayout layout, VmStructs vm) {
        if (!described && layout.collectsInPauses()) {
            try {
                describe(layout.collector(), vm);
                described = true;
            } catch (StartException e) {
                MissingFeatures.add("dead pages", e);
            }
        }
        return described;
    }

    private static void describe(String collector, VmStructs vm) throws StartException {
        if (collector.equals("G1")) {
            long regions = vm.heap()
                    + vm.offset(EMBEDDED, "G1CollectedHeap", "_hrm")
                    + vm.offset(EMBEDDED, "G1HeapRegionManager HeapRegionManager", "_regions");
            CountedCollections.describeSpaces(
                    vm.object(regions, "G1HeapRegionTable", "_base"),
                    UNSAFE.getLong(regions + vm.offset(LONG, "G1HeapRegionTable", "_length")),
                    vm.offset(POINTER, "G1HeapRegion HeapRegion", "_bottom"),
                    vm.offset(POINTER, "G1HeapRegion HeapRegion", "_top"));
        } else if (collector.equals("Parallel")) {
            long young = vm.staticObject("ParallelScavengeHeap", "_young_gen");
            long old = vm.staticObject("ParallelScavengeHeap", "_old_gen");
            generations(vm, "PSYoungGen", young, vm.object(old, "PSOldGen", "_object_space"), "MutableSpace");
        } else {
            long young = vm.object(vm.heap(), "SerialHeap GenCollectedHeap", "_young_gen");
            long old = vm.object(vm.heap(), "SerialHeap GenCollectedHeap", "_old_gen");
            long oldSpace = vm.object(old, "TenuredGeneration", "_the_space");
            generations(vm, "DefNewGeneration", young, oldSpace, "ContiguousSpace Space");
        }
    }

    /** The table is never freed. */
    private static void generations(VmStructs vm, String youngType, long young, long oldSpace, String spaceType)
            throws StartException {
        long bottom = vm.offset(POINTER, spaceType, "_bottom");
        long top = vm.offset(POINTER, spaceType, "_top");
        for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
            long from = vm.object(young, youngType, "_from_space");
            long to = vm.object(young, youngType, "_to_space");
            if (from != to) {
                long[] spaces = {vm.object(young, youngType, "_eden_space"), from, to, oldSpace};
                long table = UNSAFE.allocateMemory((long) spaces.length * Long.BYTES);
                for (int i = 0; i < spaces.length; i++) {
                    UNSAFE.putLong(table + (long) i * Long.BYTES, spaces[i]);
                }
                CountedCollections.describeSpaces(table, spaces.length, bottom, top);
                return;
            }
        }
        throw StartException.failure("cannot read this JVM's heap layout: it has only one survivor space");
    }
}
