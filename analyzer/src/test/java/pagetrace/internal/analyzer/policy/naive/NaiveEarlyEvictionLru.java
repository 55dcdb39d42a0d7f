package pagetrace.internal.analyzer.policy.naive;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** EELRU, with every gain recounted from the whole stack. */
final class NaiveEarlyEvictionLru extends NaiveRecencyModel {
    /** Most recent first. */
    private final List<Integer> stack = new ArrayList<>();

    private final Map<Integer, Double> hitsByDepth = new HashMap<>();
    private long counted;
    private long faults;
    private int e;
    private int l;

    NaiveEarlyEvictionLru(Map<String, Object> values, int c) {
        super(values, c);
    }

    @Override
    Integer victim(int x, boolean fault, boolean full) {
        int step = Math.max(1, c / 16);
        int depth = stack.indexOf(x) + 1;
        stack.remove((Integer) x);
        stack.add(0, x);
        if (depth > (c - 1) % step + 1 && depth <= c + 3 * c / 2 / step * step) {
            hitsByDepth.merge(depth, 1.0, Double::sum);
            if (++counted % (long) ((Double) values.get("half-life") * c) == 0) {
                hitsByDepth.replaceAll((unused, hits) -> hits / 2);
            }
        }
        if (fault && ++faults % step == 0) {
            double best = 0;
            l = 0;
            for (int early = c - step; early > 0; early -= step) {
                for (int late = c + step; late <= 2.5 * c; late += step) {
                    double gain = hits(early, late) * (c - early) / (late - early) - hits(early, c);
                    if (gain > best) {
                        best = gain;
                        e = early;
                        l = late;
                    }
                }
            }
        }
        return !full ? null : resident.get(l == 0 || stack.indexOf(resident.get(0)) + 1 > l ? 0 : c - e);
    }

    private double hits(int above, int upTo) {
        double hits = 0;
        for (int depth = above + 1; depth <= upTo; depth++) {
            hits += hitsByDepth.getOrDefault(depth, 0.0);
        }
        return hits;
    }
}
