package pagetrace.internal.analyzer.policy.naive;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;

/** MQ as its paper states it. */
final class NaiveMultiQueue extends NaiveModel {
    private final Map<Integer, Long> counts = new HashMap<>();
    private final Map<Integer, Long> times = new HashMap<>();

    NaiveMultiQueue(Map<String, Object> values, int c) {
        super(values, c);
    }

    @Override
    void reference(Integer x, boolean write) {
        List<String> queues =
                LongStream.range(0, number("queues")).mapToObj(k -> "q" + k).toList();
        long lifetime = (long) ((Double) values.get("lifetime") * c);
        if (queues.stream().noneMatch(queue -> list(queue).remove(x))) {
            if (size(queues.toArray(String[]::new)) == c) {
                remember(
                        "out",
                        evict(queues.stream()
                                .filter(queue -> size(queue) > 0)
                                .findFirst()
                                .orElseThrow()),
                        4 * c);
            }
            if (!list("out").remove(x)) {
                counts.remove(x);
            }
        }
        int log2 = Long.toBinaryString(counts.merge(x, 1L, Long::sum)).length() - 1;
        list(queues.get(Math.min(log2, queues.size() - 1))).add(x);
        times.put(x, now + lifetime);
        for (int k = 1; k < queues.size(); k++) {
            if (size("q" + k) > 0 && times.get(list("q" + k).get(0)) < now) {
                times.put(list("q" + k).get(0), now + lifetime);
                list("q" + (k - 1)).add(list("q" + k).remove(0));
            }
        }
    }
}
