package pagetrace.internal.trace.header;

import java.time.Instant;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import pagetrace.internal.trace.encoding.Decoder;
import pagetrace.internal.trace.encoding.Encoder;
import pagetrace.internal.trace.encoding.PtraceFormat;
import pagetrace.internal.trace.encoding.TraceFormatException;

/**
 * How a trace was recorded.
 *
 * @param start the wall time that all times in the trace count from
 * @param details the JVM, its collector and heap layout, and the agent's options
 * @param countsAccesses whether the trace tells how many accesses came before each record. Without a window, that is
 *     the record's position.
 * @param sampled whether only a share of the pages was watched, which the catalog's {@code WatchedShare} gives
 */
public record Header(
        int pageSize, int window, Instant start, Map<String, String> details, boolean countsAccesses, boolean sampled) {
    /** The detail that says why the collector's touches are not in the trace. */
    public static final String COLLECTOR_MISSING = "collector.missing";

    /** The detail that is there if allocations were sampled: the mean bytes from one sample to the next, at first. */
    public static final String ALLOCATION_INTERVAL = "allocations.interval";

    /** Or else the one that says why they were not. */
    public static final String ALLOCATIONS_MISSING = "allocations.missing";

    /** The detail that is there if the agent was attached to a JVM that was already running. */
    public static final String ATTACHED = "app.attached";

    /** The detail with the name of the class that the JVM was started with. */
    public static final String MAIN_CLASS = "app.main";

    /** The one with the packages that are taken for the application's, subpackages included, separated by colons. */
    public static final String APPLICATION_PACKAGES = "app.packages";

    /** The detail of a trace from probes that has the collector: the window with which each pause begins. */
    public static final String COLLECTOR_WINDOW = "collector.window";

    /** For a trace of all pages. */
    public Header(int pageSize, int window, Instant start, Map<String, String> details, boolean countsAccesses) {
        this(pageSize, window, start, details, countsAccesses, false);
    }

    /** For references that come with no time in accesses. */
    public Header(int pageSize, int window, Instant start, Map<String, String> details) {
        this(pageSize, window, start, details, false);
    }

    /** Whether each record comes with its time and its hits. */
    public boolean hasHits() {
        return countsAccesses && window > 0;
    }

    public void write(Encoder out) {
        out.number(pageSize);
        out.number(window);
        out.number(start.getEpochSecond() * 1_000_000 + start.getNano() / 1_000);
        out.number(details.size());
        for (Map.Entry<String, String> detail : details.entrySet()) {
            out.string(detail.getKey());
            out.string(detail.getValue());
        }
        out.number((countsAccesses ? PtraceFormat.COUNTS_ACCESSES : 0) | (sampled ? PtraceFormat.SAMPLED : 0));
    }

    public static Header read(Decoder in, int version) throws TraceFormatException {
        int pageSize = in.count();
        if (Integer.bitCount(pageSize) != 1) {
            throw new TraceFormatException("a page size of " + pageSize);
        }
        int window = in.count();
        long micros = in.number();
        Instant start = Instant.ofEpochSecond(micros / 1_000_000, micros % 1_000_000 * 1_000);
        Map<String, String> details = new LinkedHashMap<>();
        for (int left = in.count(); left > 0; left--) {
            details.put(in.string(), in.string());
        }
        long features = version == PtraceFormat.FIRST_VERSION ? 0 : in.number();
        if ((features & ~(PtraceFormat.COUNTS_ACCESSES | PtraceFormat.SAMPLED)) != 0) {
            throw new TraceFormatException("features that only a newer pagetrace knows");
        }
        return new Header(
                pageSize,
                window,
                start,
                Collections.unmodifiableMap(details),
                (features & PtraceFormat.COUNTS_ACCESSES) != 0,
                (features & PtraceFormat.SAMPLED) != 0);
    }
}
