package pagetrace.internal.analyzer.policy.naive;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** UBM, with every resident page's gain worked out at each eviction. */
final class NaiveUnifiedBuffers extends NaiveRecencyModel {
    private record Visit(int length, long start, long period) {}

    private final Map<Integer, Visit> visits = new HashMap<>();
    private final Map<Integer, Long> lastUses = new HashMap<>();

    NaiveUnifiedBuffers(Map<String, Object> values, int c) {
        super(values, c);
    }

    @Override
    Integer victim(int x, boolean fault, boolean full) {
        Integer victim = full ? leastGain() : null;
        long last = lastUses.getOrDefault(x, -1L);
        long below = lastUses.getOrDefault(x - 1, -1L);
        boolean continues = below > last && now - below <= number("gap");
        boolean repeats = last >= 0 && now - last <= number("gap") && lastUses.getOrDefault(x + 1, -1L) < last;
        if (continues || !repeats) {
            int length = continues ? visits.get(x - 1).length + 1 : 1;
            Visit before = visits.get(x);
            boolean loops = before != null && Math.min(length, before.length) >= number("length");
            visits.put(x, new Visit(length, now, loops ? now - before.start : 0));
        }
        lastUses.put(x, now);
        return victim;
    }

    private Integer leastGain() {
        List<Integer> mostRecentFirst = new ArrayList<>(resident);
        Collections.reverse(mostRecentFirst);
        // Equal costs go to another page before a looping one, and to a period before an idle time.
        return Collections.max(mostRecentFirst, Comparator.comparing(page -> {
            Visit visit = visits.get(page);
            long idle = now - lastUses.get(page);
            return visit.period > 0
                    ? Math.max(3 * visit.period + 1, 3 * idle)
                    : visit.length >= number("length") ? Long.MAX_VALUE : 3 * idle + 2;
        }));
    }
}
