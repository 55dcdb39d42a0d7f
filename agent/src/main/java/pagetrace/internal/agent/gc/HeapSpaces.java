package pagetrace.internal.agent.gc;

import jdk.internal.misc.Unsafe;
import pagetrace.internal.agent.jvm.HeapLayout;
import pagetrace.internal.agent.jvm.VmStructs;
import pagetrace.internal.agent.options.StartException;

/**
 * Where the JVM keeps the extent of each space or region of its heap. They are fixed for the life of the JVM, apart from
 * G1's regions, which enter their table as the heap grows.
 *
 * @param table the address of {@code count} pointers to them, of which some may be null
 * @param bottomOffset of the field with a space's first address
 * @param topOffset of the field with the address after its last object
 */
public record HeapSpaces(long table, long count, long bottomOffset, long topOffset) {
    private static final Unsafe UNSAFE = Unsafe.getUnsafe();

    private static boolean described;

    /**
     * Passes these addresses to the native library, which must be loaded. Returns false if this JVM or collector does
     * not expose them.
     */
    public static boolean describeToLibrary(HeapLayout layout, VmStructs vm) {
        if (!described && layout.collectsInPauses()) {
            try {
                HeapSpaces spaces = of(layout.collector(), vm);
                PauseLog.describeSpaces(spaces.table, spaces.count, spaces.bottomOffset, spaces.topOffset);
                described = true;
            } catch (StartException e) {
                return false;
            }
        }
        return described;
    }

    private static HeapSpaces of(String collector, VmStructs vm) throws StartException {
        if (collector.equals("G1")) {
            long regions = vm.heap()
                    + vm.offset("G1CollectedHeap", "_hrm")
                    + vm.offset("G1HeapRegionManager HeapRegionManager", "_regions");
            return new HeapSpaces(
                    UNSAFE.getLong(regions + vm.offset("G1HeapRegionTable", "_base")),
                    UNSAFE.getLong(regions + vm.offset("G1HeapRegionTable", "_length")),
                    vm.offset("G1HeapRegion HeapRegion", "_bottom"),
                    vm.offset("G1HeapRegion HeapRegion", "_top"));
        }
        if (collector.equals("Parallel")) {
            long young = UNSAFE.getLong(vm.staticAddress("ParallelScavengeHeap", "_young_gen"));
            long old = UNSAFE.getLong(vm.staticAddress("ParallelScavengeHeap", "_old_gen"));
            return generations(vm, "PSYoungGen", young, old + vm.offset("PSOldGen", "_object_space"), "MutableSpace");
        }
        long young = UNSAFE.getLong(vm.heap() + vm.offset("SerialHeap GenCollectedHeap", "_young_gen"));
        long old = UNSAFE.getLong(vm.heap() + vm.offset("SerialHeap GenCollectedHeap", "_old_gen"));
        return generations(
                vm,
                "DefNewGeneration",
                young,
                old + vm.offset("TenuredGeneration", "_the_space"),
                "ContiguousSpace Space");
    }

    /** The table is never freed. */
    private static HeapSpaces generations(VmStructs vm, String youngType, long young, long oldField, String spaceType)
            throws StartException {
        long[] fields = {
            young + vm.offset(youngType, "_eden_space"),
            young + vm.offset(youngType, "_from_space"),
            young + vm.offset(youngType, "_to_space"),
            oldField
        };
        long table = UNSAFE.allocateMemory((long) fields.length * Long.BYTES);
        // In an attached JVM, a collection may swap the two survivor spaces between their reads.
        do {
            for (int i = 0; i < fields.length; i++) {
                UNSAFE.putLong(table + (long) i * Long.BYTES, UNSAFE.getLong(fields[i]));
            }
        } while (UNSAFE.getLong(table + Long.BYTES) == UNSAFE.getLong(table + 2 * Long.BYTES));
        return new HeapSpaces(table, fields.length, vm.offset(spaceType, "_bottom"), vm.offset(spaceType, "_top"));
    }
}
