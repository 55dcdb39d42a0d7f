package pagetrace.internal.analyzer.policy.naive;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Linux's active and inactive lists, from their stated rules. */
final class NaiveLinuxTwoList extends NaiveModel {
    /** The inactive list and the active one. */
    private final List<List<Integer>> lists = new ArrayList<>(List.of(new ArrayList<>(), new ArrayList<>()));

    private final Set<Integer> referenced = new LinkedHashSet<>();
    private final Set<Integer> flagged = new HashSet<>();
    private final Map<Integer, Long> times = new HashMap<>();
    private long clock;

    NaiveLinuxTwoList(Map<String, Object> values, int c) {
        super(values, c);
    }

    @Override
    void reference(Integer x, boolean write) {
        boolean fault = lists.stream().noneMatch(list -> list.contains(x));
        List<Integer> inactive = lists.get(0);
        List<Integer> active = lists.get(1);
        while (fault && full()) {
            if (active.size() > number("ratio") * inactive.size()) {
                referenced.remove(active.get(0));
                inactive.add(active.remove(0));
            } else if (!referenced.remove(inactive.get(0))) {
                flagged.remove(inactive.get(0));
                times.put(inactive.get(0), ++clock);
                victims.add(inactive.remove(0));
            } else if (flagged.add(inactive.get(0))) {
                Collections.rotate(inactive, -1);
            } else {
                clock++;
                active.add(inactive.remove(0));
            }
        }
        if (fault) {
            boolean soon = times.containsKey(x) && clock - times.get(x) <= active.size();
            clock += soon ? 1 : 0;
            (soon ? active : inactive).add(x);
        }
        referenced.add(x);
    }

    private boolean full() {
        return lists.stream().mapToInt(List::size).sum() == c;
    }
}
