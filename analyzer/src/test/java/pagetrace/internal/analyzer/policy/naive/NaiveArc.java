package pagetrace.internal.analyzer.policy.naive;

import java.util.List;
import java.util.Map;

/** ARC as its paper states it. */
final class NaiveArc extends NaiveModel {
    private double p;

    NaiveArc(Map<String, Object> values, int c) {
        super(values, c);
    }

    @Override
    void reference(Integer x, boolean write) {
        List<Integer> t1 = list("t1");
        List<Integer> b1 = list("b1");
        List<Integer> b2 = list("b2");
        if (t1.remove(x) || list("t2").remove(x)) {
            list("t2").add(x);
        } else if (b1.contains(x) || b2.contains(x)) {
            p = b1.contains(x)
                    ? Math.min(c, p + Math.max(1, 1.0 * b2.size() / b1.size()))
                    : Math.max(0, p - Math.max(1, 1.0 * b1.size() / b2.size()));
            replace(b2.contains(x));
            b1.remove(x);
            b2.remove(x);
            list("t2").add(x);
        } else {
            if (size("t1", "b1") == c && t1.size() == c) {
                victims.add(t1.remove(0));
            } else if (size("t1", "b1") == c) {
                b1.remove(0);
                replace(false);
            } else if (size("t1", "t2", "b1", "b2") >= c) {
                if (size("t1", "t2", "b1", "b2") == 2 * c) {
                    b2.remove(0);
                }
                replace(false);
            }
            t1.add(x);
        }
    }

    private void replace(boolean inB2) {
        boolean first = size("t1") > 0 && (size("t1") > p || (inB2 && size("t1") == p));
        list(first ? "b1" : "b2").add(evict(first ? "t1" : "t2"));
    }
}
