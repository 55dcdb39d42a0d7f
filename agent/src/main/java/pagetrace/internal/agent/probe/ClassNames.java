package pagetrace.internal.agent.probe;

import jdk.internal.misc.Unsafe;
import jdk.internal.vm.annotation.DontInline;
import jdk.internal.vm.annotation.ForceInline;
import org.jspecify.annotations.Nullable;
import pagetrace.internal.agent.probe.base.SpinLock;
import pagetrace.internal.agent.probe.base.Threads;
import pagetrace.internal.agent.probe.symbol.StringTable;

/**
 * Finds the number in {@link StringTable} of a touched object's class, by its name, which the JVM interns. That holds no
 * class alive and draws no identity hash code.
 */
public final class ClassNames {
    private static final Unsafe UNSAFE = Unsafe.getUnsafe();
    private static final long CACHED_NAME = UNSAFE.objectFieldOffset(Class.class, "name");
    private static final long CACHED_HASH = UNSAFE.objectFieldOffset(String.class, "hash");
    private static final SpinLock LOCK = new SpinLock();

    /** Open addressing by the name's hash code, at most a quarter full. */
    private static volatile @Nullable Entry[] slots = new Entry[4096];

    private static int count;

    private static final class Entry {
        final String name;
        final int id;

        Entry(String name, int id) {
            this.name = name;
            this.id = id;
        }
    }

    private ClassNames() {}

    @ForceInline
    private static String nameOf(Class<?> type, ThreadTracer tracer) {
        String name = (String) UNSAFE.getReference(type, CACHED_NAME);
        return name != null ? name : firstName(type, tracer);
    }

    @ForceInline
    static int idOf(Class<?> type, ThreadTracer tracer) {
        String name = nameOf(type, tracer);
        @Nullable Entry[] table = slots;
        Entry entry = table[find(table, name, UNSAFE.getInt(name, CACHED_HASH))];
        return entry != null && Threads.same(entry.name, name) ? entry.id : add(name, tracer);
    }

    @DontInline
    private static String firstName(Class<?> type, ThreadTracer tracer) {
        tracer.mute();
        try {
            return type.getName();
        } catch (OutOfMemoryError e) {
            return "(unnamed for lack of memory)";
        } finally {
            tracer.muted--;
        }
    }

    @DontInline
    private static int add(String name, ThreadTracer tracer) {
        tracer.mute();
        try {
            return addMuted(name);
        } finally {
            tracer.muted--;
        }
    }

    private static int addMuted(String name) {
        LOCK.lock();
        try {
            if (4 * count >= slots.length) {
                grow();
            }
            int slot = find(slots, name, name.hashCode());
            Entry entry = slots[slot];
            if (entry == null) {
                entry = new Entry(name, StringTable.number(name));
                count++;
                UNSAFE.storeFence();
                slots[slot] = entry;
            }
            return entry.id;
        } finally {
            LOCK.held = 0;
        }
    }

    private static void grow() {
        @Nullable Entry[] larger = new Entry[2 * slots.length];
        for (Entry entry : slots) {
            if (entry != null) {
                larger[find(larger, entry.name, entry.name.hashCode())] = entry;
            }
        }

        slots = larger;
    }

    /** The slot that holds the name, or the empty one where it would go. */
    @ForceInline
    private static int find(@Nullable Entry[] table, String name, int hash) {
        int mask = table.length - 1;
        int slot = ((hash * 0x9e3779b9) >>> 8) & mask;
        for (Entry entry = table[slot]; entry != null && !Threads.same(entry.name, name); entry = table[slot]) {
            slot = (slot + 1) & mask;
        }
        return slot;
    }
}
