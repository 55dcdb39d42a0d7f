package pagetrace.internal.analyzer.policy.naive;

import java.util.Map;

/** Segmented LRU as its paper states it. */
final class NaiveSegmentedLru extends NaiveModel {

    NaiveSegmentedLru(Map<String, Object> values, int c) {
        super(values, c);
    }

    @Override
    void reference(Integer x, boolean write) {
        boolean hit = list("probation").remove(x) || list("protected").remove(x);
        list(hit ? "protected" : "probation").add(x);
        if (size("protected") > 4 * c / 5) {
            list("probation").add(list("protected").remove(0));
        }
        if (size("probation", "protected") > c) {
            evict("probation");
        }
    }
}
