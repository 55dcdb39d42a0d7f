package pagetrace.internal.analyzer.policy;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import pagetrace.internal.analyzer.Replayed;
import pagetrace.internal.analyzer.Traces;
import pagetrace.internal.analyzer.replay.memory.Count;
import pagetrace.internal.analyzer.store.References;

class VariablePoliciesTest {
    private static final Count[] COMPARED = {Count.FAULTS, Count.RESIDENT_SUM, Count.PEAK_RESIDENT};

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 7, 40, 5_000})
    void residentSetsEqualTheirDefinitions(int tau) {
        for (int seed = 0; seed < 10; seed++) {
            References trace = Traces.random(new Random(seed), 500, 30);
            List<Integer> pages = Traces.pages(trace);
            IntFunction<Set<Integer>> workingSet = t -> new HashSet<>(pages.subList(Math.max(0, t + 1 - tau), t + 1));
            IntFunction<Set<Integer>> vmin = t -> workingSet.apply(t).stream()
                    .filter(page -> {
                        int last = pages.subList(0, t + 1).lastIndexOf(page);
                        return last == t
                                || pages.subList(last + 1, Math.min(pages.size(), last + 1 + tau))
                                        .contains(page);
                    })
                    .collect(Collectors.toSet());
            Replayed window = Replayed.of("working-set:tau=" + tau, 0, trace);
            Replayed optimal = Replayed.of("vmin:tau=" + tau, 0, trace);

            assertThat(window.get(COMPARED)).isEqualTo(counts(pages, workingSet));
            assertThat(optimal.get(COMPARED)).isEqualTo(counts(pages, vmin));
            assertThat(Replayed.of("pff:threshold=" + tau, 0, trace).get(COMPARED))
                    .isEqualTo(counts(pages, pff(pages, tau)));
            assertThat(optimal.faults()).isEqualTo(window.faults());
        }
    }

    /** With tau = 2: {1} {1 2} {2 3} {3 1} {1}. 1 leaves dirty when 3 comes, and faults again. */
    @Test
    void workingSetStepByStep() {
        Replayed replayed = Replayed.of("working-set:tau=2", 0, "1w 2 3 1 1");
        assertThat(replayed.basics()).containsExactly(4L, 3L, 3L, 1L);
        assertThat(replayed.counts().meanResident()).isEqualTo(8 / 5.0);
    }

    private static IntFunction<Set<Integer>> pff(List<Integer> pages, int threshold) {
        List<Set<Integer>> sets = new ArrayList<>();
        Set<Integer> resident = new HashSet<>();
        int lastFault = 0;
        for (int t = 0; t < pages.size(); t++) {
            if (resident.add(pages.get(t))) {
                if (t - lastFault > threshold) {
                    resident.retainAll(pages.subList(lastFault, t + 1));
                }
                lastFault = t;
            }
            sets.add(Set.copyOf(resident));
        }
        return sets::get;
    }

    private static List<Long> counts(List<Integer> pages, IntFunction<Set<Integer>> resident) {
        long faults = IntStream.range(0, pages.size())
                .filter(t -> t == 0 || !resident.apply(t - 1).contains(pages.get(t)))
                .count();
        long[] sizes = IntStream.range(0, pages.size())
                .mapToLong(t -> resident.apply(t).size())
                .toArray();
        return List.of(
                faults, LongStream.of(sizes).sum(), LongStream.of(sizes).max().orElseThrow());
    }
}
