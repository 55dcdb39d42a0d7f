package pagetrace.internal.analyzer.hotspots;

import java.util.Comparator;
import java.util.List;
import java.util.function.LongUnaryOperator;
import pagetrace.internal.analyzer.input.TraceInfo;

/**
 * The counts of one class, field, line, thread or stack.
 *
 * @param faults cold faults included
 * @param writeBacks of the pages that it made dirty
 */
public record HotspotRow(String name, long references, long faults, long coldFaults, long writeBacks) {
    public static final Comparator<HotspotRow> MOST_FAULTS_FIRST = Comparator.comparingLong(HotspotRow::faults)
            .thenComparingLong(HotspotRow::references)
            .reversed()
            .thenComparing(HotspotRow::name);

    public static HotspotRow sum(String name, List<HotspotRow> rows) {
        return rows.stream().reduce(new HotspotRow(name, 0, 0, 0, 0), HotspotRow::plus);
    }

    static final HotspotRow EMPTY = new HotspotRow("", 0, 0, 0, 0);

    boolean isEmpty() {
        return references + faults + writeBacks == 0;
    }

    HotspotRow named(String other) {
        return new HotspotRow(other, references, faults, coldFaults, writeBacks);
    }

    /** The part between two shares of the whole. Adjacent parts add up to the whole, whatever the rounding. */
    HotspotRow part(String partName, double from, double to) {
        LongUnaryOperator slice = count -> Math.round((double) count * to) - Math.round((double) count * from);
        // Cold faults are sliced apart from the others, so that they stay a part of the faults.
        long cold = slice.applyAsLong(coldFaults);
        return new HotspotRow(
                partName,
                slice.applyAsLong(references),
                cold + slice.applyAsLong(faults - coldFaults),
                cold,
                slice.applyAsLong(writeBacks));
    }

    HotspotRow scaled(TraceInfo trace) {
        return new HotspotRow(
                name,
                trace.scaled(references),
                trace.scaled(faults),
                trace.scaled(coldFaults),
                trace.scaled(writeBacks));
    }

    HotspotRow plus(HotspotRow other) {
        return new HotspotRow(
                name,
                references + other.references,
                faults + other.faults,
                coldFaults + other.coldFaults,
                writeBacks + other.writeBacks);
    }
}
