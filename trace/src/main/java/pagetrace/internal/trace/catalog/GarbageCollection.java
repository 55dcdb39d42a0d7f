package pagetrace.internal.trace.catalog;

import java.util.stream.Stream;
import pagetrace.internal.trace.encoding.Decoder;
import pagetrace.internal.trace.encoding.Encoder;
import pagetrace.internal.trace.encoding.TraceFormatException;

/**
 * One run of the garbage collector. Heap figures are bytes, and 0 where the JVM gave none.
 *
 * @param collector as JFR names it
 * @param pauseMicros the part of the duration in which the application was stopped
 * @param heapBefore the bytes in use, like {@code heapAfter}
 */
public record GarbageCollection(
        long id,
        Kind kind,
        String collector,
        String cause,
        long startMicros,
        long durationMicros,
        long pauseMicros,
        long heapBefore,
        long heapAfter,
        HeapSizes sizesAfter) {

    /** What a collection frees. */
    public enum Kind {
        /** Also stands for kinds that a later release adds. */
        UNKNOWN(0),
        /** The young generation, and under G1 perhaps some old regions. */
        YOUNG(1),
        /** The whole heap in one pause, which leaves no garbage anywhere. */
        FULL(2),
        /** A cycle beside the program, which keeps whatever died while it ran. */
        CONCURRENT(3);

        private final int code;

        Kind(int code) {
            this.code = code;
        }

        public static Kind ofCollector(String name) {
            return switch (name) {
                case "DefNew", "ParallelScavenge", "G1New", "ZGC Minor" -> YOUNG;
                case "SerialOld", "ParallelOld", "G1Full" -> FULL;
                case "G1Old", "Shenandoah", "Z", "ZGC Major" -> CONCURRENT;
                default -> UNKNOWN;
            };
        }

        private static Kind of(long code) {
            return Stream.of(values())
                    .filter(kind -> kind.code == code)
                    .findFirst()
                    .orElse(UNKNOWN);
        }
    }

    /** The committed heap and its generations. A collector without generations has only the first. */
    public record HeapSizes(long committed, long youngCommitted, long youngUsed, long oldCommitted, long oldUsed) {
        public static final HeapSizes UNKNOWN = new HeapSizes(0, 0, 0, 0, 0);
    }

    public long endMicros() {
        return startMicros + durationMicros;
    }

    void write(Encoder out) {
        out.number(id);
        out.string(collector);
        out.string(cause);
        out.number(startMicros);
        out.number(durationMicros);
        out.number(pauseMicros);
        out.number(heapBefore);
        out.number(heapAfter);
        out.number(kind.code);
        out.number(sizesAfter.committed);
        out.number(sizesAfter.youngCommitted);
        out.number(sizesAfter.youngUsed);
        out.number(sizesAfter.oldCommitted);
        out.number(sizesAfter.oldUsed);
    }

    /** In versions 1 and 2, the entry ends before the kind. */
    static GarbageCollection read(Decoder in) throws TraceFormatException {
        long id = in.number();
        String collector = in.string();
        String cause = in.string();
        long start = in.number();
        long duration = in.number();
        long pause = in.number();
        long before = in.number();
        long after = in.number();
        Kind kind = in.hasMore() ? Kind.of(in.number()) : Kind.ofCollector(collector);
        HeapSizes sizes = in.hasMore()
                ? new HeapSizes(in.number(), in.number(), in.number(), in.number(), in.number())
                : HeapSizes.UNKNOWN;
        return new GarbageCollection(id, kind, collector, cause, start, duration, pause, before, after, sizes);
    }
}
