package pagetrace.internal.agent.jvm;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntSupplier;
import jdk.internal.misc.Unsafe;
import pagetrace.internal.agent.options.StartException;

/** How many collections the JVM has begun, read without starting JMX. */
public final class CollectionCount {
    private static final Unsafe UNSAFE = Unsafe.getUnsafe();

    private final long address;

    private CollectionCount(long address) {
        this.address = address;
    }

    public static CollectionCount ofThisJvm() throws StartException {
        return new CollectionCount(new VmStructs().heapField("_total_collections"));
    }

    /**
     * A number that differs from its last value if a collection may have begun since. JDK 17's Shenandoah never raises
     * the count, so under a concurrent collector it differs every time.
     */
    public IntSupplier stamp(HeapLayout layout) {
        return layout.movesConcurrently()
                ? new AtomicInteger()::incrementAndGet
                : () -> UNSAFE.getIntVolatile(null, address);
    }

    public long address() {
        return address;
    }
}
