package pagetrace.internal.analyzer.comparison;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import pagetrace.internal.analyzer.Replayed;
import pagetrace.internal.analyzer.Traces;
import pagetrace.internal.analyzer.replay.manager.ManagerSettings;
import pagetrace.internal.analyzer.store.References;

class FaultCurveTest {
    @Test
    void onePassEqualsASimulationAtEverySize() {
        for (int seed = 0; seed < 60; seed++) {
            Random random = new Random(seed);
            References trace = Traces.random(random, 3_000, 1 + random.nextInt(seed < 30 ? 8 : 90));
            agreeAt(
                    trace,
                    seed % 2 * 777L,
                    IntStream.concat(IntStream.rangeClosed(1, trace.pages()), IntStream.of(Integer.MAX_VALUE)));
        }
    }

    @Test
    @Tag("matrix")
    void soItDoesOnAFootprintThatNeedsDeepTrees() {
        agreeAt(Traces.random(new Random(8), 400_000, 20_000), 0, IntStream.of(1, 2, 33, 1_000, 1_025, 9_999, 19_999));
    }

    private static void agreeAt(References trace, long warmup, IntStream sizes) {
        FaultCurve lru = FaultCurve.lru(trace, warmup, unused -> {});
        FaultCurve opt = FaultCurve.opt(trace, warmup, unused -> {});
        sizes.forEach(frames -> {
            assertThat(lru.faults(frames))
                    .as("lru at %d", frames)
                    .isEqualTo(Replayed.of("lru", frames, trace, ManagerSettings.NONE, warmup)
                            .faults());
            assertThat(opt.faults(frames))
                    .as("opt at %d", frames)
                    .isEqualTo(Replayed.of("opt", frames, trace, ManagerSettings.NONE, warmup)
                            .faults());
        });
    }
}
