package pagetrace.internal.analyzer.hotspots;

import static java.util.Objects.requireNonNullElse;

import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import pagetrace.internal.analyzer.replay.memory.FaultRange;
import pagetrace.internal.trace.catalog.Origin;

/** The faults of one class or site in two traces. A range is null for an exact count. */
public record Change(
        String name,
        long a,
        long b,
        @Nullable FaultRange rangeA,
        @Nullable FaultRange rangeB) {
    /** Whether estimates leave it open which has more faults. */
    public boolean withinError() {
        return (rangeA != null || rangeB != null)
                && requireNonNullElse(rangeA, new FaultRange(a, a))
                        .overlaps(requireNonNullElse(rangeB, new FaultRange(b, b)));
    }

    /** The greatest first, and those within the error after the others. A row that neither trace is sure of is gathered. */
    static List<Change> between(Hotspots a, Hotspots b, Function<Origin, String> name) {
        List<HotspotRow> inA = a.rowsBy(name, Set.of());
        List<HotspotRow> inB = b.rowsBy(name, Set.of());
        Set<String> rough = new HashSet<>();
        Set<String> sure = new HashSet<>();
        inA.forEach(row -> (a.isRough(row) ? rough : sure).add(row.name()));
        inB.forEach(row -> (b.isRough(row) ? rough : sure).add(row.name()));
        rough.removeAll(sure);
        Map<String, Change> changes = new HashMap<>();
        for (HotspotRow row : rough.isEmpty() ? inA : a.rowsBy(name, rough)) {
            changes.put(row.name(), new Change(row.name(), row.faults(), 0, row.faultRange(), b.rangeOfNone()));
        }
        for (HotspotRow row : rough.isEmpty() ? inB : b.rowsBy(name, rough)) {
            changes.merge(
                    row.name(),
                    new Change(row.name(), 0, row.faults(), a.rangeOfNone(), row.faultRange()),
                    (old, now) -> new Change(old.name, old.a, now.b, old.rangeA, now.rangeB));
        }
        return changes.values().stream()
                .filter(change -> change.a != change.b)
                .sorted(Comparator.comparing(Change::withinError)
                        .thenComparingLong(change -> -Math.abs(change.b - change.a))
                        .thenComparing(Change::name))
                .toList();
    }
}
