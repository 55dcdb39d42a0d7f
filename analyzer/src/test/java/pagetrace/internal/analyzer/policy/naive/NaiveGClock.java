package pagetrace.internal.analyzer.policy.naive;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** GCLOCK as its paper states it. */
final class NaiveGClock extends NaiveModel {
    private final Map<Integer, Long> counts = new HashMap<>();

    NaiveGClock(Map<String, Object> values, int c) {
        super(values, c);
    }

    @Override
    void reference(Integer x, boolean write) {
        List<Integer> ring = list("ring");
        if (ring.contains(x)) {
            counts.put(x, Math.min(number("max"), counts.get(x) + 1));
            return;
        }
        if (ring.size() == c) {
            while (counts.merge(ring.get(0), -1L, Long::sum) >= 0) {
                Collections.rotate(ring, -1);
            }
            evict("ring");
        }
        ring.add(x);
        counts.put(x, Math.min(number("initial"), number("max")));
    }
}
