package pagetrace.internal.analyzer.policy;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashSet;
import java.util.Iterator;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import pagetrace.internal.analyzer.Replayed;
import pagetrace.internal.analyzer.Traces;
import pagetrace.internal.analyzer.policy.naive.NaiveModels;
import pagetrace.internal.analyzer.store.References;

class PatternPoliciesTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "eelru",
                "eelru:half-life=1",
                "seq",
                "seq:runs=3:length=2:behind=1",
                "seq:length=4:behind=7",
                "ubm",
                "ubm:length=2:gap=2",
                "ldf"
            })
    void namesTheSameVictimsAsANaiveModel(String policy) {
        for (int seed = 0; seed < 30; seed++) {
            Random random = new Random(seed);
            References trace = Traces.random(random, 1_200, 5 + random.nextInt(70));
            int frames = seed < 6 ? 1 + seed % 3 : 1 + random.nextInt(trace.pages() - 1);
            assertThat(Replayed.of(policy, frames, trace).victims())
                    .as("seed %d", seed)
                    .isNotEmpty()
                    .isEqualTo(NaiveModels.victims(PolicyParser.DEFAULTS.parse(policy), frames, trace));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"eelru", "seq", "ubm", "lru-random"})
    void aLoopThatDefeatsLruCostsThemFarLess(String policy) {
        String loop = Traces.loop(600, 40);
        assertThat(Replayed.of("lru", 500, loop).faults()).isEqualTo(24_000);
        assertThat(Replayed.of(policy, 500, loop).faults()).isLessThan(12_000);
    }

    @Test
    void markingEvictsOnlyUnmarkedPagesAndEachOfThem() {
        References trace = Traces.random(new Random(3), 5_000, 20);
        Iterator<Integer> victims = Replayed.of("marking", 8, trace).victims().iterator();
        Set<Integer> resident = new HashSet<>();
        Set<Integer> marked = new HashSet<>();
        for (Integer page : Traces.pages(trace)) {
            if (resident.add(page) && resident.size() > 8) {
                if (marked.size() == 8) {
                    marked.clear();
                }
                Integer victim = victims.next();
                assertThat(marked).doesNotContain(victim);
                assertThat(resident.remove(victim)).isTrue();
            }
            marked.add(page);
        }
        assertThat(victims).isExhausted();
    }
}
