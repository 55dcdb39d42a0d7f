package pagetrace.internal.analyzer.policy.naive;

import java.util.HashMap;
import java.util.Map;

/** S3-FIFO as its paper states it. */
final class NaiveS3Fifo extends NaiveModel {
    private final Map<Integer, Long> counts = new HashMap<>();

    NaiveS3Fifo(Map<String, Object> values, int c) {
        super(values, c);
    }

    @Override
    void reference(Integer x, boolean write) {
        if (list("small").contains(x) || list("main").contains(x)) {
            counts.put(x, Math.min(3, counts.get(x) + 1));
            return;
        }
        boolean known = list("ghost").remove(x);
        boolean fromSmall = size("main") <= c - c / 10;
        while (size("small", "main") == c) {
            String from = fromSmall && size("small") > 0 ? "small" : "main";
            Integer oldest = list(from).get(0);
            if (counts.get(oldest) >= (from.equals("small") ? number("promote") : 1)) {
                counts.put(oldest, from.equals("small") ? 0 : counts.get(oldest) - 1);
                list("main").add(list(from).remove(0));
            } else if (from.equals("small")) {
                remember("ghost", evict(from), 9 * c / 10);
            } else {
                evict(from);
            }
        }
        list(known ? "main" : "small").add(x);
        counts.put(x, 0L);
    }
}
