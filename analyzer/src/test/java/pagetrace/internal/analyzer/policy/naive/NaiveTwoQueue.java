package pagetrace.internal.analyzer.policy.naive;

import java.util.Map;

/** 2Q as its paper states it. */
final class NaiveTwoQueue extends NaiveModel {

    NaiveTwoQueue(Map<String, Object> values, int c) {
        super(values, c);
    }

    @Override
    void reference(Integer x, boolean write) {
        if (list("am").remove(x)) {
            list("am").add(x);
        } else if (!list("in").contains(x)) {
            boolean known = list("out").remove(x);
            if (size("in", "am") == c) {
                if (size("in") > c / 4) {
                    remember("out", evict("in"), c / 2);
                } else {
                    evict("am");
                }
            }
            list(known ? "am" : "in").add(x);
        }
    }
}
