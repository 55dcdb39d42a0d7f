package pagetrace.internal.analyzer.policy.naive;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** LRU-K as its paper states it. */
final class NaiveLruK extends NaiveModel {
    private final Map<Integer, Long> times = new HashMap<>();
    private final Map<Integer, List<Long>> histories = new HashMap<>();

    NaiveLruK(Map<String, Object> values, int c) {
        super(values, c);
    }

    @Override
    void reference(Integer x, boolean write) {
        List<Integer> byRecency = list("resident");
        List<Long> history = histories.computeIfAbsent(x, unused -> new ArrayList<>());
        long idle = now - times.getOrDefault(x, 0L);
        if (byRecency.remove(x)) {
            if (idle > number("correlated")) {
                long burst = times.get(x) - history.get(0);
                history.replaceAll(time -> time + burst);
                history.add(0, now);
            }
        } else {
            if (byRecency.size() == c) {
                int k = (int) number("k");
                Integer victim = byRecency.stream()
                        .filter(page -> now - times.get(page) > number("correlated"))
                        .min(Comparator.comparing(page -> histories.get(page).size() < k
                                ? 0
                                : histories.get(page).get(k - 1)))
                        .orElse(byRecency.get(0));
                byRecency.remove(victim);
                victims.add(victim);
            }
            if (number("retained") > 0 && idle > number("retained")) {
                history.clear();
            }
            history.add(0, now);
        }
        times.put(x, now);
        byRecency.add(x);
    }
}
