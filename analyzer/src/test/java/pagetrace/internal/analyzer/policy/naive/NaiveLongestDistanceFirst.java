package pagetrace.internal.analyzer.policy.naive;

import java.util.List;
import java.util.Map;
import java.util.TreeSet;

/** Longest distance first, walking the whole ring at each eviction. */
final class NaiveLongestDistanceFirst extends NaiveRecencyModel {
    private final List<Integer> ring;

    NaiveLongestDistanceFirst(Map<String, Object> values, int c, List<Integer> pages) {
        super(values, c);
        ring = List.copyOf(new TreeSet<>(pages));
    }

    @Override
    Integer victim(int x, boolean fault, boolean full) {
        Integer farthest = null;
        int longest = 0;
        for (int steps = 1; full && steps < ring.size(); steps++) {
            Integer page = ring.get(Math.floorMod(ring.indexOf(x) - steps, ring.size()));
            if (resident.contains(page) && Math.min(steps, ring.size() - steps) > longest) {
                longest = Math.min(steps, ring.size() - steps);
                farthest = page;
            }
        }
        return farthest;
    }
}
