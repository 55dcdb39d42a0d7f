package pagetrace.internal.analyzer.policy.naive;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Linux's multi-generational LRU, from its stated rules. */
final class NaiveMultiGenLru extends NaiveModel {
    /** The generations, oldest first. */
    private final List<List<Integer>> lists = new ArrayList<>(List.of(new ArrayList<>(), new ArrayList<>()));

    private final Set<Integer> referenced = new LinkedHashSet<>();

    NaiveMultiGenLru(Map<String, Object> values, int c) {
        super(values, c);
    }

    @Override
    void reference(Integer x, boolean write) {
        boolean fault = lists.stream().noneMatch(list -> list.contains(x));
        while (fault && full()) {
            List<Integer> oldest = lists.get(0);
            if (lists.size() == 2 || (lists.size() == 3 && (youngest().size() > c / 2.0 || oldest.size() < c / 4.0))) {
                List.copyOf(referenced).forEach(this::promote);
                lists.add(new ArrayList<>());
            }
            if (oldest.isEmpty()) {
                lists.remove(0);
            } else if (referenced.contains(oldest.get(0))) {
                promote(oldest.get(0));
            } else {
                victims.add(oldest.remove(0));
            }
        }
        if (fault) {
            youngest().add(x);
        }
        referenced.add(x);
    }

    private void promote(Integer page) {
        referenced.remove(page);
        lists.forEach(list -> list.remove(page));
        youngest().add(page);
    }

    private List<Integer> youngest() {
        return lists.get(lists.size() - 1);
    }

    private boolean full() {
        return lists.stream().mapToInt(List::size).sum() == c;
    }
}
