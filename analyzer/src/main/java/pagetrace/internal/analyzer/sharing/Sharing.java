package pagetrace.internal.analyzer.sharing;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.LongConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import pagetrace.internal.analyzer.replay.Sweep;
import pagetrace.internal.analyzer.replay.memory.Counts;
import pagetrace.internal.analyzer.replay.timeline.PreparedTrace;
import pagetrace.internal.analyzer.store.References;

/**
 * How several traces run as processes.
 *
 * @param quantum the references in one turn
 * @param tau the working sets' window, in a process's own references
 * @param weights the partitions' relative sizes, one for each process
 */
public record Sharing(Allocation allocation, int quantum, long tau, List<Integer> weights) implements Serializable {
    /** Processes share one clock, so unless all count their accesses in the same way, none does. */
    public static void useCommonTime(List<References> processes) {
        References first = processes.get(0);
        if (processes.stream()
                .anyMatch(each -> each.countsAccesses() != first.countsAccesses()
                        || (each.hits() == null) != (first.hits() == null))) {
            processes.forEach(References::forgetAccesses);
        }
    }

    /** The outcome of each cell, with a part for each process.  */
    public Map<Sweep.Cell, Counts> run(
            List<References> processes, Set<Sweep.Cell> cells, Sweep.Settings settings, LongConsumer progress)
            throws InterruptedException {
        if (allocation == Allocation.PARTITIONED) {
            return runApart(processes, cells, settings, progress);
        }
        // A balanced schedule depends on the frames, though not on the policy.
        Map<Integer, Set<Sweep.Cell>> byLimit = cells.stream()
                .collect(Collectors.groupingBy(
                        cell -> allocation == Allocation.BALANCED ? cell.frames() : Integer.MAX_VALUE,
                        Collectors.toSet()));
        Map<Sweep.Cell, Counts> results = new HashMap<>();
        for (Map.Entry<Integer, Set<Sweep.Cell>> group : byLimit.entrySet()) {
            try (PreparedTrace merged = new Scheduler(processes, quantum, tau, group.getKey()).merge()) {
                results.putAll(new Sweep(merged, settings).run(group.getValue(), progress));
                merged.references().close();
            }
        }
        return results;
    }

    /** Each process's frames, with what rounding down leaves over going to the first ones; all, unless partitioned. */
    public List<Integer> partition(int frames) {
        if (allocation != Allocation.PARTITIONED) {
            return Collections.nCopies(weights.size(), frames);
        }
        long total = weights.stream().mapToLong(Integer::longValue).sum();
        int[] shares = weights.stream()
                .mapToInt(weight -> (int) ((long) frames * weight / total))
                .toArray();
        int left = frames - IntStream.of(shares).sum();
        List<Integer> partition = IntStream.range(0, shares.length)
                .mapToObj(i -> shares[i] + (i < left ? 1 : 0))
                .toList();
        if (partition.contains(0)) {
            throw new IllegalArgumentException("too few frames, " + frames + ", to give each process a partition");
        }
        return partition;
    }

    /** Enough frames that every process has one. */
    public int leastFrames() {
        long total = weights.stream().mapToLong(Integer::longValue).sum();
        return allocation == Allocation.PARTITIONED
                ? (int) Math.min(Integer.MAX_VALUE, (total - 1) / Collections.min(weights) + 1)
                : 1;
    }

    private Map<Sweep.Cell, Counts> runApart(
            List<References> processes, Set<Sweep.Cell> cells, Sweep.Settings settings, LongConsumer progress)
            throws InterruptedException {
        long[] warmups = turnsWithin(processes, settings.warmup());
        Map<Sweep.Cell, List<Counts>> parts = new HashMap<>();
        for (int process = 0; process < processes.size(); process++) {
            Map<Sweep.Cell, Sweep.Cell> own = new HashMap<>();
            for (Sweep.Cell cell : cells) {
                own.put(
                        cell,
                        new Sweep.Cell(cell.policy(), partition(cell.frames()).get(process)));
            }
            Map<Sweep.Cell, Counts> counts = Sweep.once(
                    processes.get(process),
                    new Sweep.Settings(settings.mechanisms(), warmups[process], settings.threads()),
                    Set.copyOf(own.values()),
                    progress);
            own.forEach((cell, its) ->
                    parts.computeIfAbsent(cell, unused -> new ArrayList<>()).add(requireNonNull(counts.get(its))));
        }
        return parts.entrySet().stream()
                .collect(Collectors.toMap(Map.Entry::getKey, part -> Counts.sum(part.getValue())));
    }

    /** How many of the first {@code references} each process makes under round robin. */
    private long[] turnsWithin(List<References> processes, long references) {
        long[] made = new long[processes.size()];
        long left = Math.min(
                references, processes.stream().mapToLong(References::size).sum());
        for (int process = 0; left > 0; process = (process + 1) % made.length) {
            long turn = Math.min(Math.min(quantum, left), processes.get(process).size() - made[process]);
            made[process] += turn;
            left -= turn;
        }
        return made;
    }
}
