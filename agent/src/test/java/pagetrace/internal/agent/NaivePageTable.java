package pagetrace.internal.agent;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import pagetrace.internal.trace.records.HitCodes;

/** The page table as the documentation words it, in a map that keeps its order of insertion. */
public final class NaivePageTable {
    private final Map<Long, Boolean> modified = new LinkedHashMap<>();
    /**
     * For each access that set a bit: the accesses before it, its hits, and the accesses from it to the last of those.
     */
    public final List<long[]> records = new ArrayList<>();

    private final Map<Long, long[]> lastRecords = new HashMap<>();
    private final int window;
    private long accesses;

    public NaivePageTable(int window) {
        this.window = window;
    }

    /** Whether the access sets a bit. */
    public boolean set(long page, boolean write) {
        Boolean before = modified.put(page, write || modified.getOrDefault(page, false));
        if (modified.size() > window) {
            modified.remove(modified.keySet().iterator().next());
        }
        boolean setsBit = before == null || (write && !before);
        if (setsBit) {
            records.add(new long[] {accesses, 0, 0});
            lastRecords.put(page, records.get(records.size() - 1));
        } else {
            long[] record = lastRecords.get(page);
            record[1]++;
            record[2] = accesses - record[0];
        }
        accesses++;
        return setsBit;
    }

    /** The records' times, hits and spans, rounded as in a trace. */
    public List<List<Long>> rounded() {
        return records.stream()
                .map(record -> List.of(record[0] / HitCodes.TIME_UNIT, (long) HitCodes.ofHits(record[1]), (long)
                        HitCodes.ofSpan(record[2])))
                .toList();
    }
}
