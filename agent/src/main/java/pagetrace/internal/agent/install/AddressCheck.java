package pagetrace.internal.agent.install;

import java.lang.instrument.Instrumentation;
import java.util.function.ToLongFunction;
import pagetrace.internal.agent.jvm.HeapLayout;
import pagetrace.internal.agent.options.StartException;
import pagetrace.internal.agent.probe.FastPathState;
import pagetrace.internal.agent.probe.Heap;

/**
 * Confirms that addresses decode correctly before any is recorded: objects allocated in a row must lie in a row, and
 * inside the heap that the JVM has reserved.
 */
public record AddressCheck(HeapLayout layout, ToLongFunction<Object> address, ToLongFunction<Object> size) {
    /** A collection or the end of an allocation buffer can come between two allocations, but not every time. */
    private static final int ATTEMPTS = 200;

    public static AddressCheck ofProbes(Instrumentation instrumentation, HeapLayout layout) {
        FastPathState fastState = new FastPathState();
        return new AddressCheck(layout, object -> Heap.address(object, fastState), instrumentation::getObjectSize);
    }

    public void run() throws StartException {
        for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
            long[] first = new long[11 + attempt];
            long[] second = new long[1];
            long start = address.applyAsLong(first);
            if (start % layout.alignment() == 0
                    && address.applyAsLong(second) - start == size.applyAsLong(first)
                    && layout.contains(start)) {
                return;
            }
        }
        throw StartException.failure("object addresses do not decode on this JVM with the " + layout.collector()
                + " collector; try -XX:+UseG1GC -XX:-UseCompressedOops");
    }
}
