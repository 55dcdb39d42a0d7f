package pagetrace.internal.trace.header;

import java.time.Instant;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pagetrace.internal.trace.encoding.Decoder;
import pagetrace.internal.trace.encoding.Encoder;
import pagetrace.internal.trace.encoding.PtraceFormat;
import pagetrace.internal.trace.encoding.TraceFormatException;

/**
 * How a trace was recorded.
 *
 * @param start the wall time that all times in the trace count from
 */
public record Header(int pageSize, int window, Instant start, Details details, Set<Fact> facts) {
    public boolean knows(Fact fact) {
        return facts.contains(fact);
    }

    /** Whether the agent watched a share of the pages in place of probes. The catalog then says which share. */
    public boolean recordedByPageTraps() {
        return !knows(Fact.ADJACENT_PAGES);
    }

    /** Whether the program made objects before any could be sampled. */
    public boolean missesEarlierObjects() {
        return details.startedLate() && !knows(Fact.EARLIER_OBJECTS);
    }

    /** Whether each record is stored with its time and its hits. Without a window, a record's time is its position. */
    public boolean storesHits() {
        return knows(Fact.HITS) && window > 0;
    }

    public Header with(Fact fact, boolean known) {
        Set<Fact> changed = new HashSet<>(facts);
        if (known) {
            changed.add(fact);
        } else {
            changed.remove(fact);
        }
        return new Header(pageSize, window, start, details, changed);
    }

    public Header with(Detail detail, @Nullable String value) {
        return new Header(pageSize, window, start, details.with(detail, value), facts);
    }

    /** Says that the trace has the collector's touches, or else why not. */
    public Header withCollector(@Nullable String whyMissing) {
        return with(Fact.COLLECTOR, whyMissing == null).with(Detail.COLLECTOR_MISSING, whyMissing);
    }

    public void write(Encoder out) {
        out.number(pageSize);
        out.number(window);
        out.number(start.getEpochSecond() * 1_000_000 + start.getNano() / 1_000);
        out.number(details.byKey().size());
        for (Map.Entry<String, String> detail : details.byKey().entrySet()) {
            out.string(detail.getKey());
            out.string(detail.getValue());
        }
        out.number((knows(Fact.HITS) ? PtraceFormat.COUNTS_ACCESSES : 0)
                | (recordedByPageTraps() ? PtraceFormat.PAGE_TRAPS : 0));
        long bits = 0;
        for (Fact fact : facts) {
            bits |= fact.bit;
        }
        out.number(bits);
    }

    public static Header read(Decoder in, int version) throws TraceFormatException {
        int pageSize = in.count();
        if (Integer.bitCount(pageSize) != 1) {
            throw new TraceFormatException("a page size of " + pageSize);
        }
        int window = in.count();
        long micros = in.number();
        Instant start = Instant.ofEpochSecond(micros / 1_000_000, micros % 1_000_000 * 1_000);
        Map<String, String> byKey = new LinkedHashMap<>();
        for (int left = in.count(); left > 0; left--) {
            byKey.put(in.string(), in.string());
        }
        Details details = new Details(byKey);
        long features = version == PtraceFormat.FIRST_VERSION ? 0 : in.number();
        if ((features & ~(PtraceFormat.COUNTS_ACCESSES | PtraceFormat.PAGE_TRAPS)) != 0) {
            throw new TraceFormatException("features that only a newer pagetrace knows");
        }
        boolean byPageTraps = (features & PtraceFormat.PAGE_TRAPS) != 0;
        Set<Fact> facts =
                version < PtraceFormat.FIRST_VERSION_WITH_FACTS ? implied(details, byPageTraps) : stated(in.number());
        return new Header(pageSize, window, start, details, facts)
                .with(Fact.HITS, (features & PtraceFormat.COUNTS_ACCESSES) != 0)
                .with(Fact.ADJACENT_PAGES, !byPageTraps);
    }

    private static Set<Fact> stated(long bits) {
        return Stream.of(Fact.values()).filter(fact -> (bits & fact.bit) != 0).collect(Collectors.toSet());
    }

    /** Versions 1 and 2 do not state their facts. */
    private static Set<Fact> implied(Details details, boolean byPageTraps) {
        if (details.has(Detail.CONVERTED_FROM)) {
            return Set.of();
        }
        Set<Fact> facts = new HashSet<>(byPageTraps ? Set.of(Fact.THREADS_AND_TIMES) : Fact.OF_PROBES);
        if (!byPageTraps && "true".equals(details.get(Detail.STACKS_OPTION))) {
            facts.add(Fact.CALLERS);
        }
        if (details.has(Detail.ALLOCATION_INTERVAL)) {
            facts.add(Fact.ALLOCATING_LINES);
        }
        if (!details.has(Detail.COLLECTOR_MISSING) && (byPageTraps || details.has(Detail.COLLECTOR_WINDOW))) {
            facts.add(Fact.COLLECTOR);
        }
        return facts;
    }
}
