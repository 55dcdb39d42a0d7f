package pagetrace.internal.analyzer.replay.memory;

import java.util.Arrays;
import java.util.List;
import pagetrace.internal.analyzer.replay.timeline.PreparedTrace;

/** A simulation's running counts, each under the process that owns the page. */
@SuppressWarnings("EnumOrdinal") // The index never leaves this package.
public final class RunningCounts {
    private static final int KINDS = Count.values().length;

    private final PreparedTrace prepared;

    /** By process, and last what belongs to none. */
    private final long[][] counts;

    RunningCounts(PreparedTrace prepared) {
        this.prepared = prepared;
        this.counts = new long[prepared.processes() + 1][KINDS];
    }

    public void add(Count count, int page) {
        add(count, page, 1);
    }

    public void add(Count count, int page, long amount) {
        counts[prepared.owner(page)][count.ordinal()] += amount;
    }

    public void addToTotal(Count count, long amount) {
        counts[counts.length - 1][count.ordinal()] += amount;
    }

    public Counts counts() {
        long[] total = new long[KINDS];
        for (long[] part : counts) {
            Arrays.setAll(total, i -> total[i] + part[i]);
        }
        List<Counts> processes = prepared.schedule().isEmpty()
                ? List.of()
                : Arrays.stream(counts, 0, prepared.processes())
                        .map(part -> new Counts(part.clone(), List.of()))
                        .toList();
        return new Counts(total, processes);
    }

    public void reset() {
        for (long[] part : counts) {
            Arrays.fill(part, 0);
        }
    }
}
