package pagetrace.internal.analyzer.policy.naive;

import java.util.List;
import java.util.Map;

/** LIRS as its paper states it. */
final class NaiveLirs extends NaiveModel {
    private Integer previous;

    NaiveLirs(Map<String, Object> values, int c) {
        super(values, c);
    }

    @Override
    void reference(Integer x, boolean write) {
        if (x.equals(previous)) {
            return;
        }
        previous = x;
        List<Integer> lir = list("lir");
        List<Integer> s = list("s");
        if (!lir.contains(x) && !list("q").contains(x) && size("lir", "q") == c) {
            evict("q");
        }
        boolean inStack = s.remove(x);
        s.add(x);
        list("q").remove(x);
        if (!lir.contains(x)) {
            (inStack || lir.size() < c - number("min-hir") ? lir : list("q")).add(x);
            if (inStack) {
                lir.remove(s.get(0));
                list("q").add(s.get(0));
            }
        }
        while (!s.isEmpty() && !lir.contains(s.get(0))) {
            s.remove(0);
        }
    }
}
