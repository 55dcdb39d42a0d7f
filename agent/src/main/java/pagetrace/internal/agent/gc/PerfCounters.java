package pagetrace.internal.agent.gc;

import static pagetrace.internal.agent.jvm.VmStructs.Kind.INT;
import static pagetrace.internal.agent.jvm.VmStructs.Kind.POINTER;

import jdk.internal.misc.Unsafe;
import pagetrace.internal.agent.jvm.VmStructs;
import pagetrace.internal.agent.options.StartException;

/** Finds the counters that HotSpot keeps for {@code jstat}, in its own memory. */
final class PerfCounters {
    private static final Unsafe UNSAFE = Unsafe.getUnsafe();

    private final long first;
    private final int count;
    private final long lengthOffset;
    private final long nameOffset;
    private final long dataOffset;

    PerfCounters(VmStructs vm) throws StartException {
        long start = vm.staticValue(POINTER, "PerfMemory", "_start");
        // With -XX:-UsePerfData there are none.
        first = start == 0 ? 0 : start + UNSAFE.getInt(start + vm.offset(INT, "PerfDataPrologue", "entry_offset"));
        count = start == 0 ? 0 : UNSAFE.getInt(start + vm.offset(INT, "PerfDataPrologue", "num_entries"));
        lengthOffset = vm.offset(INT, "PerfDataEntry", "entry_length");
        nameOffset = vm.offset(INT, "PerfDataEntry", "name_offset");
        dataOffset = vm.offset(INT, "PerfDataEntry", "data_offset");
    }

    /** The address of a counter's number or text, or 0 if there is no such counter. */
    long address(String name) {
        long entry = first;
        for (int i = 0; i < count; i++) {
            if (VmStructs.isText(entry + UNSAFE.getInt(entry + nameOffset), name)) {
                return entry + UNSAFE.getInt(entry + dataOffset);
            }
            entry += UNSAFE.getInt(entry + lengthOffset);
        }
        return 0;
    }
}
