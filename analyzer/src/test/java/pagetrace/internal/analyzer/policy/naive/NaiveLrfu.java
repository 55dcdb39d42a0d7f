package pagetrace.internal.analyzer.policy.naive;

import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** LRFU as its paper states it. */
final class NaiveLrfu extends NaiveModel {
    private final Map<Integer, Long> times = new HashMap<>();
    private final Map<Integer, Double> scores = new HashMap<>();

    NaiveLrfu(Map<String, Object> values, int c) {
        super(values, c);
    }

    @Override
    void reference(Integer x, boolean write) {
        List<Integer> byRecency = list("resident");
        Function<Integer, Double> decayed =
                page -> scores.get(page) * Math.pow(2, -(Double) values.get("lambda") * (now - times.get(page)));
        boolean resident = byRecency.remove(x);
        if (!resident && byRecency.size() == c) {
            Integer victim = Collections.min(byRecency, Comparator.comparing(decayed));
            byRecency.remove(victim);
            victims.add(victim);
        }
        scores.put(x, resident ? 1 + decayed.apply(x) : 1);
        times.put(x, now);
        byRecency.add(x);
    }
}
