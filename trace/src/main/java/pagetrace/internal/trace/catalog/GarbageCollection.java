package pagetrace.internal.trace.catalog;

import pagetrace.internal.trace.encoding.Decoder;
import pagetrace.internal.trace.encoding.Encoder;
import pagetrace.internal.trace.encoding.TraceFormatException;

/**
 * One run of the garbage collector. Heap figures are bytes in use, and 0 where the JVM gave none.
 *
 * @param pauseMicros the part of the duration in which the application was stopped
 */
public record GarbageCollection(
        long id,
        String collector,
        String cause,
        long startMicros,
        long durationMicros,
        long pauseMicros,
        long heapBefore,
        long heapAfter) {

    void write(Encoder out) {
        out.number(id);
        out.string(collector);
        out.string(cause);
        out.number(startMicros);
        out.number(durationMicros);
        out.number(pauseMicros);
        out.number(heapBefore);
        out.number(heapAfter);
    }

    static GarbageCollection read(Decoder in) throws TraceFormatException {
        return new GarbageCollection(
                in.number(), in.string(), in.string(), in.number(), in.number(), in.number(), in.number(), in.number());
    }
}
