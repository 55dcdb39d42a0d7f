package pagetrace.internal.agent.jvm;

import static pagetrace.internal.agent.jvm.VmStructs.Kind.INT;
import static pagetrace.internal.agent.jvm.VmStructs.Kind.POINTER;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import jdk.internal.misc.Unsafe;
import pagetrace.internal.agent.options.StartException;

/**
 * How the running JVM lays out objects and encodes references. All of it is read, none assumed.
 *
 * @param base with {@code shift}, turns a compressed reference into an address; both are 0 without compression
 * @param generational whether ZGC is the generational one, whose references are encoded differently
 */
public record HeapLayout(
        String collector,
        boolean generational,
        int referenceBytes,
        long base,
        int shift,
        int alignment,
        int headerBytes,
        int lengthOffset,
        long maxHeapBytes,
        long heapStart,
        long heapEnd) {

    private static final Unsafe UNSAFE = Unsafe.getUnsafe();
    private static final List<String> COLLECTORS = List.of("G1", "Parallel", "Serial", "Z", "Shenandoah", "Epsilon");

    /** Its one field starts where the header ends. */
    private static final class OneByte {
        @SuppressWarnings("unused")
        byte first;
    }

    public static HeapLayout ofThisJvm() throws StartException {
        VmStructs vm = new VmStructs();
        boolean compressed = vm.isSet("UseCompressedOops");
        long[] reserved = vm.reservedHeap();
        return new HeapLayout(
                collector(vm),
                vm.isSet("ZGenerational") || Runtime.version().feature() >= 24,
                compressed ? Integer.BYTES : Long.BYTES,
                compressed ? vm.staticValue(POINTER, "CompressedOops", "_base", "_narrow_oop._base") : 0,
                compressed ? (int) vm.staticValue(INT, "CompressedOops", "_shift", "_narrow_oop._shift") : 0,
                UNSAFE.getInt(vm.requiredFlag("ObjectAlignmentInBytes")),
                (int) UNSAFE.objectFieldOffset(OneByte.class, "first"),
                findLengthOffset(),
                Runtime.getRuntime().maxMemory(),
                reserved[0],
                reserved[1]);
    }

    public Map<String, String> describe() {
        Map<String, String> facts = new LinkedHashMap<>();
        facts.put("reference-bytes", Integer.toString(referenceBytes));
        facts.put("base", "0x" + Long.toHexString(base));
        facts.put("shift", Integer.toString(shift));
        facts.put("alignment", Integer.toString(alignment));
        facts.put("header-bytes", Integer.toString(headerBytes));
        facts.put("max-bytes", Long.toString(maxHeapBytes));
        if (heapStart != heapEnd) {
            facts.put("range", "0x" + Long.toHexString(heapStart) + "-0x" + Long.toHexString(heapEnd));
        }
        return facts;
    }

    /** Whether objects move, and memory is freed, only while the program stands still. */
    public boolean collectsInPauses() {
        return List.of("G1", "Parallel", "Serial").contains(collector);
    }

    public boolean movesConcurrently() {
        return !collectsInPauses() && !collector.equals("Epsilon");
    }

    /** ZGC states no range, since it maps its pages anywhere. */
    public boolean contains(long address) {
        return heapStart == heapEnd || (address >= heapStart && address < heapEnd);
    }

    public boolean coloured() {
        return collector.equals("ZGC");
    }

    /** Through reflection, because the method's return type is {@code int} on JDK 17 and {@code long} on 25. */
    public static int arrayBase(Class<?> arrayType) throws StartException {
        try {
            return ((Number) Unsafe.class
                            .getMethod("arrayBaseOffset", Class.class)
                            .invoke(UNSAFE, arrayType))
                    .intValue();
        } catch (ReflectiveOperationException e) {
            throw StartException.failure("cannot read this JVM's array layout: " + e);
        }
    }

    private static String collector(VmStructs vm) throws StartException {
        for (String name : COLLECTORS) {
            if (vm.isSet("Use" + name + "GC")) {
                return name.equals("Z") ? "ZGC" : name;
            }
        }
        return "unknown";
    }

    private static int findLengthOffset() throws StartException {
        byte[] array = new byte[1237];
        for (int offset = arrayBase(byte[].class) - Integer.BYTES; offset > 0; offset -= Integer.BYTES) {
            if (UNSAFE.getInt(array, offset) == array.length) {
                return offset;
            }
        }
        throw StartException.failure("cannot find where this JVM keeps an array's length");
    }
}
