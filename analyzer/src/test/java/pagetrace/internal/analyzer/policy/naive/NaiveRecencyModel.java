package pagetrace.internal.analyzer.policy.naive;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** A model that keeps the resident pages in order of use, and only has to name the victim. */
abstract class NaiveRecencyModel extends NaiveModel {
    /** Least recent first, without the page being referenced. */
    final List<Integer> resident = new ArrayList<>();

    NaiveRecencyModel(Map<String, Object> values, int c) {
        super(values, c);
    }

    /** Sees every reference. The result counts only if memory is full, which implies a fault. */
    abstract Integer victim(int x, boolean fault, boolean full);

    @Override
    final void reference(Integer x, boolean write) {
        boolean fault = !resident.remove(x);
        boolean full = resident.size() == c;
        Integer victim = victim(x, fault, full);
        if (full) {
            resident.remove(victim);
            victims.add(victim);
        }
        resident.add(x);
    }
}
