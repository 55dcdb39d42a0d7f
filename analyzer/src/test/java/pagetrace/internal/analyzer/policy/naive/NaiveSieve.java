package pagetrace.internal.analyzer.policy.naive;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** SIEVE as its paper states it. */
final class NaiveSieve extends NaiveModel {
    private final Map<Integer, Long> counts = new HashMap<>();
    private int hand;

    NaiveSieve(Map<String, Object> values, int c) {
        super(values, c);
    }

    @Override
    void reference(Integer x, boolean write) {
        List<Integer> queue = list("queue");
        if (queue.contains(x)) {
            counts.put(x, 1L);
            return;
        }
        if (queue.size() == c) {
            while (counts.put(queue.get(hand), 0L) == 1) {
                hand = (hand + 1) % c;
            }
            victims.add(queue.remove(hand));
            hand = hand == queue.size() ? 0 : hand;
        }
        queue.add(x);
        counts.put(x, 0L);
    }
}
