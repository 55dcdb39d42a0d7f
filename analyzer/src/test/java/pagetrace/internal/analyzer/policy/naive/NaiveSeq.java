package pagetrace.internal.analyzer.policy.naive;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** SEQ, with every run searched at each fault. */
final class NaiveSeq extends NaiveRecencyModel {
    private record Run(int head, int direction, int length) {}

    private final List<Run> runs = new ArrayList<>();
    private final Set<Run> spent = new HashSet<>();

    NaiveSeq(Map<String, Object> values, int c) {
        super(values, c);
    }

    @Override
    Integer victim(int x, boolean fault, boolean full) {
        if (!fault) {
            return null;
        }
        runs.removeIf(run -> run.head == x);
        Run grown = runs.stream()
                .filter(run -> Math.abs(x - run.head) == 1 && run.direction != run.head - x)
                .min(Comparator.comparing(Run::head))
                .orElse(null);
        if (grown == null && runs.size() == number("runs")) {
            runs.remove(runs.stream()
                    .filter(run -> run.length <= number("length"))
                    .findFirst()
                    .orElse(runs.get(0)));
        }
        runs.remove(grown);
        runs.add(grown == null ? new Run(x, 0, 1) : new Run(x, x - grown.head, grown.length + 1));
        spent.remove(runs.get(runs.size() - 1));
        for (int i = runs.size() - 1; full && i >= 0; i--) {
            Run run = runs.get(i);
            for (int back = (int) number("behind");
                    run.length > number("length") && !spent.contains(run) && back < run.length;
                    back++) {
                if (resident.contains(run.head - back * run.direction)) {
                    return run.head - back * run.direction;
                }
            }
            spent.add(run);
        }
        return full ? resident.get(0) : null;
    }
}
