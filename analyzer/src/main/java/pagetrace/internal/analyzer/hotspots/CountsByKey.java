package pagetrace.internal.analyzer.hotspots;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;

/** Counts by a dense key. A write-back goes to the key that made the page dirty. */
final class CountsByKey {
    private static final int REFERENCES = 0;
    private static final int FAULTS = 1;
    private static final int FIRST_TOUCHES = 2;
    private static final int WRITE_BACKS = 3;
    private static final int COUNTS = 4;

    private final int[] dirtiedBy;
    private final long[] counts;

    CountsByKey(int keys, int pages) {
        counts = new long[COUNTS * keys];
        dirtiedBy = new int[pages];
    }

    void reference(int key, boolean fault, boolean firstTouch) {
        counts[COUNTS * key + REFERENCES]++;
        if (fault) {
            counts[COUNTS * key + FAULTS]++;
            counts[COUNTS * key + FIRST_TOUCHES] += firstTouch ? 1 : 0;
        }
    }

    /** Counts a fault at a later hit, which has no reference of its own. */
    void fault(int key) {
        counts[COUNTS * key + FAULTS]++;
    }

    void dirty(int page, int key) {
        dirtiedBy[page] = key;
    }

    void writeBack(int page) {
        counts[COUNTS * dirtiedBy[page] + WRITE_BACKS]++;
    }

    /** One key's counts, as a row without a name. */
    HotspotRow of(int key) {
        int at = COUNTS * key;
        return new HotspotRow(
                "", counts[at + REFERENCES], counts[at + FAULTS], counts[at + FIRST_TOUCHES], counts[at + WRITE_BACKS]);
    }

    /** Keys with one name share a row. */
    List<HotspotRow> rows(IntFunction<String> names) {
        Map<String, HotspotRow> rows = new HashMap<>();
        for (int key = 0; key < counts.length / COUNTS; key++) {
            HotspotRow row = of(key);
            if (!row.isEmpty()) {
                String name = names.apply(key);
                rows.merge(name, row.named(name), HotspotRow::plus);
            }
        }
        return rows.values().stream().sorted(HotspotRow.MOST_FAULTS_FIRST).toList();
    }
}
