package pagetrace.internal.analyzer.comparison;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import pagetrace.internal.analyzer.policy.PolicyChoice;
import pagetrace.internal.analyzer.replay.Sweep;
import pagetrace.internal.analyzer.replay.memory.Counts;

/** A policy with {@code k} frames against OPT with only {@code h}, as in Sleator and Tarjan's (h,k)-paging. */
public record CompetitiveRatio(PolicyChoice policy, int k, long faults, int h, long optimalFaults) {
    /** For each k, the values of h that do not exceed it; with none given, each quarter of k. */
    public static Map<Integer, List<Integer>> pairs(List<Integer> ks, List<Integer> hs) {
        Map<Integer, List<Integer>> pairs = new TreeMap<>();
        for (int k : ks) {
            List<Integer> quarters = IntStream.of(1, 2, 3, 4)
                    .map(n -> (int) Math.max(1, (long) k * n / 4))
                    .distinct()
                    .boxed()
                    .toList();
            pairs.put(
                    k, hs.isEmpty() ? quarters : hs.stream().filter(h -> h <= k).toList());
        }
        if (!hs.isEmpty() && (Collections.max(hs) > Collections.max(ks) || Collections.min(hs) > Collections.min(ks))) {
            throw new IllegalArgumentException(
                    "OPT may not have more frames than the policy, but h is " + hs + " and k is " + ks);
        }
        return pairs;
    }

    public static Set<Sweep.Cell> cells(List<PolicyChoice> policies, Map<Integer, List<Integer>> pairs) {
        Set<Sweep.Cell> cells = Sweep.cells(policies, List.copyOf(pairs.keySet()));
        pairs.values().forEach(hs -> cells.addAll(Sweep.cells(List.of(Comparison.OPT), hs)));
        return cells;
    }

    public static List<CompetitiveRatio> all(
            List<PolicyChoice> policies, Map<Integer, List<Integer>> pairs, Map<Sweep.Cell, Counts> results) {
        BiFunction<PolicyChoice, Integer, Long> faults = (policy, frames) ->
                requireNonNull(results.get(new Sweep.Cell(policy, frames))).faults();
        List<CompetitiveRatio> all = new ArrayList<>();
        policies.forEach(policy -> pairs.forEach((k, hs) -> hs.forEach(h -> all.add(
                new CompetitiveRatio(policy, k, faults.apply(policy, k), h, faults.apply(Comparison.OPT, h))))));
        return all;
    }

    public double ratio() {
        return faults == optimalFaults ? 1 : (double) faults / optimalFaults;
    }

    /** What LRU, FIFO and CLOCK guarantee, and no deterministic online policy can improve on. */
    public double bound() {
        return (double) k / (k - h + 1);
    }

    /** The theorem allows a constant on top, here one fault for each frame. */
    public boolean withinBound() {
        return faults <= bound() * optimalFaults + k;
    }
}
