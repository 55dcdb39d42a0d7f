package pagetrace.internal.agent.jvm;

import java.io.File;
import java.util.List;
import jdk.internal.loader.BootLoader;
import jdk.internal.loader.NativeLibraries;
import jdk.internal.misc.Unsafe;
import pagetrace.internal.agent.options.StartException;

/**
 * Reads HotSpot's variables through the tables it exports for debuggers. They give the heap base, which no Java API
 * does, and the flags without the cost of starting JMX.
 */
public final class VmStructs {
    private static final Unsafe UNSAFE = Unsafe.getUnsafe();

    private final NativeLibraries libraries = BootLoader.getNativeLibraries();

    public VmStructs() throws StartException {
        // On some systems a lookup in a library also searches its dependencies, so libjava gives access to libjvm's
        // symbols.
        if (libraries.find("gHotSpotVMStructs") == 0) {
            for (String folder : List.of("/lib/server/", "/bin/server/")) {
                File jvm = new File(System.getProperty("java.home") + folder + System.mapLibraryName("jvm"));
                if (jvm.isFile()) {
                    libraries.loadLibrary(Object.class, jvm);
                }
            }
        }
        if (libraries.find("gHotSpotVMStructs") == 0 || UNSAFE.addressSize() != Long.BYTES) {
            throw StartException.failure("cannot read this JVM's heap layout; pagetrace needs a 64-bit HotSpot JVM");
        }
    }

    /** The address of a static variable that has had several names. */
    public long staticAddress(String type, String... names) throws StartException {
        return UNSAFE.getLong(field(type, names) + exported("gHotSpotVMStructEntryAddressOffset"));
    }

    /** The address of the JVM's heap object. */
    public long heap() throws StartException {
        return UNSAFE.getLong(staticAddress("Universe", "_collectedHeap"));
    }

    /** The address of a field of that object. */
    long heapField(String name) throws StartException {
        return heap() + offset("CollectedHeap", name);
    }

    /** The start and the end of the address range that the JVM has reserved for its heap. */
    long[] reservedHeap() throws StartException {
        long region = heapField("_reserved");
        long start = UNSAFE.getLong(region + offset("MemRegion", "_start"));
        return new long[] {start, start + Long.BYTES * UNSAFE.getLong(region + offset("MemRegion", "_word_size"))};
    }

    /** The address of a flag's value, or 0 if this JVM has no such flag. */
    long flagAddress(String name) throws StartException {
        long flags = UNSAFE.getLong(staticAddress("JVMFlag", "flags"));
        long count = UNSAFE.getLong(staticAddress("JVMFlag", "numFlags"));
        long nameOffset = offset("JVMFlag", "_name");
        long valueOffset = offset("JVMFlag", "_addr");
        long size = sizeOf("JVMFlag");
        for (long flag = flags; flag < flags + count * size; flag += size) {
            if (pointsToText(flag + nameOffset, name)) {
                return UNSAFE.getLong(flag + valueOffset);
            }
        }
        return 0;
    }

    public boolean isSet(String flag) throws StartException {
        long address = flagAddress(flag);
        return address != 0 && UNSAFE.getByte(address) != 0;
    }

    /** The value of a flag in bytes, or -1 if this JVM has no such flag. */
    long size(String flag) throws StartException {
        long address = flagAddress(flag);
        return address == 0 ? -1 : UNSAFE.getLong(address);
    }

    /** The offset of a field. If its type has had several names, they are separated by spaces. */
    public long offset(String types, String name) throws StartException {
        return UNSAFE.getLong(field(types, name) + exported("gHotSpotVMStructEntryOffsetOffset"));
    }

    private long field(String types, String... names) throws StartException {
        long typeName = exported("gHotSpotVMStructEntryTypeNameOffset");
        long fieldName = exported("gHotSpotVMStructEntryFieldNameOffset");
        long stride = exported("gHotSpotVMStructEntryArrayStride");
        for (String type : types.split(" ", 0)) {
            for (long entry = exported("gHotSpotVMStructs"); UNSAFE.getLong(entry + typeName) != 0; entry += stride) {
                if (pointsToText(entry + typeName, type) && spellsAny(entry + fieldName, names)) {
                    return entry;
                }
            }
        }
        throw unknown(types + "::" + names[0]);
    }

    private static boolean spellsAny(long pointer, String[] texts) {
        for (String text : texts) {
            if (pointsToText(pointer, text)) {
                return true;
            }
        }
        return false;
    }

    private long sizeOf(String type) throws StartException {
        long typeName = exported("gHotSpotVMTypeEntryTypeNameOffset");
        long stride = exported("gHotSpotVMTypeEntryArrayStride");
        for (long entry = exported("gHotSpotVMTypes"); UNSAFE.getLong(entry + typeName) != 0; entry += stride) {
            if (pointsToText(entry + typeName, type)) {
                return UNSAFE.getLong(entry + exported("gHotSpotVMTypeEntrySizeOffset"));
            }
        }
        throw unknown(type);
    }

    private long exported(String symbol) throws StartException {
        long address = libraries.find(symbol);
        if (address == 0) {
            throw unknown(symbol);
        }
        return UNSAFE.getLong(address);
    }

    /** Whether the C string that {@code pointer} points to is the given text. */
    private static boolean pointsToText(long pointer, String text) {
        return isText(UNSAFE.getLong(pointer), text);
    }

    /** Whether the C string at an address is the given text. */
    public static boolean isText(long chars, String text) {
        int i = 0;
        while (chars != 0 && i < text.length() && UNSAFE.getByte(chars + i) == text.charAt(i)) {
            i++;
        }
        return i == text.length() && UNSAFE.getByte(chars + i) == 0;
    }

    private static StartException unknown(String name) {
        return StartException.failure("cannot read this JVM's heap layout: it does not export " + name);
    }
}
