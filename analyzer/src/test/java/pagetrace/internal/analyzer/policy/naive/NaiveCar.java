package pagetrace.internal.analyzer.policy.naive;

import java.util.HashMap;
import java.util.Map;

/** CAR as its paper states it. */
final class NaiveCar extends NaiveModel {
    private final Map<Integer, Long> counts = new HashMap<>();
    private double p;

    NaiveCar(Map<String, Object> values, int c) {
        super(values, c);
    }

    @Override
    void reference(Integer x, boolean write) {
        if (list("t1").contains(x) || list("t2").contains(x)) {
            counts.put(x, 1L);
            return;
        }
        boolean known = list("b1").contains(x) || list("b2").contains(x);
        if (size("t1", "t2") == c) {
            String from = size("t1") >= Math.max(1, p) ? "1" : "2";
            while (counts.put(list("t" + from).get(0), 0L) == 1) {
                list("t2").add(list("t" + from).remove(0));
                from = size("t1") >= Math.max(1, p) ? "1" : "2";
            }
            list("b" + from).add(evict("t" + from));
            if (!known && (size("t1", "b1") == c || size("t1", "t2", "b1", "b2") == 2 * c)) {
                list(size("t1", "b1") == c ? "b1" : "b2").remove(0);
            }
        }
        if (known) {
            int step = list("b1").contains(x)
                    ? Math.max(1, size("b2") / size("b1"))
                    : -Math.max(1, size("b1") / size("b2"));
            p = Math.max(0, Math.min(c, p + step));
            list("b1").remove(x);
            list("b2").remove(x);
        }
        list(known ? "t2" : "t1").add(x);
        counts.put(x, 0L);
    }
}
