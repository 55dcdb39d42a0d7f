package pagetrace.internal.analyzer.sharing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import pagetrace.internal.analyzer.Traces;
import pagetrace.internal.analyzer.policy.PolicyParser;
import pagetrace.internal.analyzer.replay.Sweep;
import pagetrace.internal.analyzer.replay.manager.ManagerSettings;
import pagetrace.internal.analyzer.replay.memory.Count;
import pagetrace.internal.analyzer.replay.memory.Counts;

class SharingTest {
    private static Counts run(Sharing sharing, String policy, int frames, Sweep.Settings settings, String... processes)
            throws InterruptedException {
        Sweep.Cell cell = new Sweep.Cell(PolicyParser.DEFAULTS.parse(policy), frames);
        return sharing.run(Stream.of(processes).map(Traces::parse).toList(), Set.of(cell), settings, unused -> {})
                .get(cell);
    }

    private static Counts run(Allocation allocation, int quantum, int frames, String... processes)
            throws InterruptedException {
        return run(
                new Sharing(allocation, quantum, 3, List.of(1, 1)),
                "lru",
                frames,
                new Sweep.Settings(ManagerSettings.NONE, 0, 1),
                processes);
    }

    private static List<Long> each(Counts counts, Count count) {
        return counts.processes().stream().map(process -> process.get(count)).toList();
    }

    /** A needs three frames and B one. Together they fit in 4, but A thrashes in half of them. */
    @Test
    void globalReplacementLendsFramesThatPartitionsDoNot() throws InterruptedException {
        String[] processes = {"1 2 3 1 2 3", "1 1 1 1 1 1"};
        assertThat(each(run(Allocation.GLOBAL, 3, 4, processes), Count.FAULTS)).containsExactly(3L, 1L);
        assertThat(each(run(Allocation.PARTITIONED, 3, 4, processes), Count.FAULTS))
                .containsExactly(6L, 1L);
        assertThat(run(
                                new Sharing(Allocation.PARTITIONED, 3, 3, List.of(3, 1)),
                                "lru",
                                4,
                                new Sweep.Settings(ManagerSettings.NONE, 0, 1),
                                processes)
                        .faults())
                .isEqualTo(4);
    }

    /** B's scan pushes out both of A's pages in its first turn, and A pays with two faults and a write-back. */
    @Test
    void partitionsProtectFromAScanThatGlobalReplacementDoesNot() throws InterruptedException {
        String[] processes = {"1w 2 1 2  1 2", "1 2 3 4  5 6"};
        Counts global = run(Allocation.GLOBAL, 4, 4, processes);
        assertThat(each(global, Count.FAULTS)).containsExactly(4L, 6L);
        assertThat(each(global, Count.WAITED_WRITES)).containsExactly(1L, 0L);
        assertThat(each(run(Allocation.PARTITIONED, 4, 4, processes), Count.FAULTS))
                .containsExactly(2L, 6L);
    }

    /**
     * Each needs three of 4 frames, so under round robin every reference faults. The balanced set sees 6 pages after the
     * first round and swaps out B, writing its dirty page. A reloads its two lost pages, and its third that they pushed
     * out before that, then ends; B comes back and reloads its three.
     */
    @Test
    void theBalancedSetSuspendsAProcessAndEndsThrashing() throws InterruptedException {
        String[] processes = {Traces.loop(3, 4), "0w 1 2 " + Traces.loop(3, 3)};
        assertThat(run(Allocation.GLOBAL, 3, 4, processes).faults()).isGreaterThan(20);

        Counts balanced = run(Allocation.BALANCED, 3, 4, processes);

        assertThat(each(balanced, Count.FAULTS)).containsExactly(5L, 6L);
        assertThat(each(balanced, Count.SUSPENSIONS)).containsExactly(0L, 1L);
        assertThat(each(balanced, Count.BACKGROUND_WRITES)).containsExactly(0L, 1L);
    }

    /** B evicts A's two pages and ends. Swap prefetch brings both back into its frames before A's next turn. */
    @Test
    void anEndedProcessFreesFramesForSwapPrefetchAndWritesNothing() throws InterruptedException {
        Counts counts = run(
                new Sharing(Allocation.GLOBAL, 2, 1, List.of()),
                "lru",
                2,
                new Sweep.Settings(new ManagerSettings(0, null, 0, 2, false), 0, 1),
                "1 2  1 2",
                "1w 2w");
        assertThat(each(counts, Count.FAULTS)).containsExactly(2L, 2L);
        assertThat(each(counts, Count.USEFUL_PREFETCHES)).containsExactly(2L, 0L);
        assertThat(counts.writeBacks()).isZero();
    }

    /** Turns of 2: the first 5 references are A A B B A, whatever the allocation. */
    @ParameterizedTest
    @ValueSource(strings = {"GLOBAL", "PARTITIONED"})
    void aWarmUpFollowsTheSchedule(Allocation allocation) throws InterruptedException {
        Counts counts = run(
                new Sharing(allocation, 2, 1, List.of(1, 1)),
                "fifo",
                2,
                new Sweep.Settings(ManagerSettings.NONE, 5, 1),
                "1 2 3 4",
                "1 2");
        assertThat(each(counts, Count.REFERENCES)).containsExactly(1L, 0L);
        assertThat(counts.faults()).isEqualTo(1);
    }

    @Test
    void readAheadStaysInItsOwnProcess() throws InterruptedException {
        Counts counts = run(
                new Sharing(Allocation.GLOBAL, 1, 1, List.of()),
                "lru",
                9,
                new Sweep.Settings(new ManagerSettings(0, null, 1, 0, false), 0, 1),
                "1 1",
                "2");
        assertThat(each(counts, Count.FAULTS)).containsExactly(1L, 1L);
    }

    @ParameterizedTest
    @ValueSource(strings = {"working-set:tau=4", "pff:threshold=2", "vmin:tau=4"})
    void variableAllocationSharesGlobally(String policy) throws InterruptedException {
        Counts counts = run(
                new Sharing(Allocation.GLOBAL, 1, 1, List.of()),
                policy,
                0,
                new Sweep.Settings(ManagerSettings.NONE, 0, 1),
                "1 2 1 2",
                "1 1 1 1 1 1 1 1 1 2");
        assertThat(each(counts, Count.FAULTS)).containsExactly(2L, 2L);
    }
}
