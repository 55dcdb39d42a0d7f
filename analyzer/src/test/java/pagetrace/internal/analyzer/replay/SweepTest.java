package pagetrace.internal.analyzer.replay;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pagetrace.internal.analyzer.Replayed;
import pagetrace.internal.analyzer.Traces;
import pagetrace.internal.analyzer.policy.PolicyParser;
import pagetrace.internal.analyzer.replay.manager.ManagerSettings;
import pagetrace.internal.analyzer.replay.memory.Count;
import pagetrace.internal.analyzer.replay.memory.Counts;
import pagetrace.internal.analyzer.store.IntColumn;
import pagetrace.internal.analyzer.store.References;
import pagetrace.internal.analyzer.store.Storage;

class SweepTest {
    @TempDir
    Path folder;

    @Test
    void batchesOverATemporaryFileCountAsSimulationsInTheHeapDo() throws InterruptedException {
        References inHeap = Traces.random(new Random(3), 3 * IntColumn.CHUNK + 7, 300);
        Set<Sweep.Cell> cells =
                Sweep.cells(PolicyParser.DEFAULTS.parseList("opt,vmin,lru,aging,arc"), List.of(10, 50, 200));
        Sweep.Settings settings = new Sweep.Settings(ManagerSettings.NONE, 70_000, 2);
        try (References spilled = new References(new Storage(folder, 0))) {
            IntStream.range(0, inHeap.pages()).forEach(page -> spilled.addPage(inHeap.number(page)));
            inHeap.forEach(spilled::add);

            Map<Sweep.Cell, Counts> expected = Sweep.once(inHeap, settings, cells, unused -> {});

            assertThat(spilled.column().spilled()).isTrue();
            assertThat(Sweep.once(spilled, settings, cells, unused -> {}))
                    .hasSize(13)
                    .allSatisfy((cell, counts) -> assertThat(Replayed.get(counts, Count.values()))
                            .isEqualTo(Replayed.get(expected.get(cell), Count.values())));
        }
    }
}
