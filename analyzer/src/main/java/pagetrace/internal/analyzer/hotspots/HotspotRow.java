package pagetrace.internal.analyzer.hotspots;

import java.util.Comparator;
import java.util.List;
import java.util.function.LongUnaryOperator;
import org.jspecify.annotations.Nullable;
import pagetrace.internal.analyzer.input.TraceInfo;
import pagetrace.internal.analyzer.replay.memory.FaultRange;
import pagetrace.internal.trace.catalog.Origin;

/**
 * The counts of one class, field, line, thread or stack.
 *
 * @param faults first-touch faults included
 * @param writeBacks of the pages that it made dirty
 * @param faultRange null unless the faults are estimated from page traps
 */
public record HotspotRow(
        String name,
        long references,
        long faults,
        long firstTouches,
        long writeBacks,
        @Nullable FaultRange faultRange) {
    /** The name of the row that stands for all that are {@link Hotspots#isRough rough}. */
    public static final String GATHERED = "(too few sampled pages to tell apart)";

    public static final Comparator<HotspotRow> MOST_FAULTS_FIRST = Comparator.comparingLong(HotspotRow::faults)
            .thenComparingLong(HotspotRow::references)
            .reversed()
            .thenComparing(HotspotRow::name);

    HotspotRow(String name, long references, long faults, long firstTouches, long writeBacks) {
        this(name, references, faults, firstTouches, writeBacks, null);
    }

    /** Whether the row names no class or line of the program. */
    public boolean standsForOthers() {
        return List.of(Origin.COLLECTOR, Origin.ALLOCATION, Origin.UNKNOWN, GATHERED)
                .contains(name);
    }

    HotspotRow within(FaultRange range) {
        return new HotspotRow(name, references, faults, firstTouches, writeBacks, range);
    }

    public static HotspotRow sum(String name, List<HotspotRow> rows) {
        return rows.stream().reduce(new HotspotRow(name, 0, 0, 0, 0), HotspotRow::plus);
    }

    static final HotspotRow EMPTY = new HotspotRow("", 0, 0, 0, 0);

    boolean isEmpty() {
        return references + faults + writeBacks == 0;
    }

    HotspotRow named(String other) {
        return new HotspotRow(other, references, faults, firstTouches, writeBacks);
    }

    /** The part between two shares of the whole. Adjacent parts add up to the whole, whatever the rounding. */
    HotspotRow part(String partName, double from, double to) {
        LongUnaryOperator slice = count -> Math.round((double) count * to) - Math.round((double) count * from);
        // First-touch faults are sliced apart from the others, so that they stay a part of the faults.
        long first = slice.applyAsLong(firstTouches);
        return new HotspotRow(
                partName,
                slice.applyAsLong(references),
                first + slice.applyAsLong(faults - firstTouches),
                first,
                slice.applyAsLong(writeBacks));
    }

    HotspotRow scaled(TraceInfo trace) {
        return new HotspotRow(
                name,
                trace.scaled(references),
                trace.scaled(faults),
                trace.scaled(firstTouches),
                trace.scaled(writeBacks));
    }

    HotspotRow plus(HotspotRow other) {
        return new HotspotRow(
                name,
                references + other.references,
                faults + other.faults,
                firstTouches + other.firstTouches,
                writeBacks + other.writeBacks);
    }
}
