package pagetrace.internal.analyzer.policy.naive;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** VAX/VMS, from its stated rules. */
final class NaiveVms extends NaiveModel {
    /** The working set, the free list and the modified list. */
    private final List<List<Integer>> lists =
            new ArrayList<>(List.of(new ArrayList<>(), new ArrayList<>(), new ArrayList<>()));

    private final Set<Integer> dirty = new HashSet<>();
    private final Map<Integer, Long> times = new HashMap<>();
    private long clock;

    NaiveVms(Map<String, Object> values, int c) {
        super(values, c);
    }

    @Override
    void reference(Integer x, boolean write) {
        boolean fault = lists.stream().noneMatch(list -> list.contains(x));
        List<Integer> workingSet = lists.get(0);
        List<Integer> free = lists.get(1);
        List<Integer> modified = lists.get(2);
        int listFrames = (int) ((Double) values.get("lists") * c);
        clock++;
        if (fault && full()) {
            Integer victim =
                    free.isEmpty() && modified.isEmpty() ? pushOut() : (free.isEmpty() ? modified : free).remove(0);
            dirty.remove(victim);
            victims.add(victim);
        }
        if (!workingSet.contains(x)) {
            free.remove(x);
            modified.remove(x);
            if (workingSet.size() == c - listFrames) {
                Integer out = pushOut();
                (dirty.contains(out) ? modified : free).add(out);
                if (modified.size() >= Math.min(number("cluster"), listFrames / 2)) {
                    modified.forEach(dirty::remove);
                    free.addAll(modified);
                    modified.clear();
                }
            }
            workingSet.add(x);
        }
        times.put(x, clock);
        if (write) {
            dirty.add(x);
        }
    }

    private Integer pushOut() {
        for (int i = 0; i < number("skip") && clock - times.get(lists.get(0).get(0)) <= number("recent"); i++) {
            Collections.rotate(lists.get(0), -1);
        }
        return lists.get(0).remove(0);
    }

    private boolean full() {
        return lists.stream().mapToInt(List::size).sum() == c;
    }
}
