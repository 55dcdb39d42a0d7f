package pagetrace.internal.analyzer.replay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import pagetrace.internal.analyzer.Replayed;
import pagetrace.internal.analyzer.Traces;
import pagetrace.internal.analyzer.comparison.Device;
import pagetrace.internal.analyzer.policy.PolicyChoice;
import pagetrace.internal.analyzer.policy.PolicyParser;
import pagetrace.internal.analyzer.replay.manager.ManagerSettings;
import pagetrace.internal.analyzer.replay.manager.PageoutDaemon;
import pagetrace.internal.analyzer.replay.memory.Count;
import pagetrace.internal.analyzer.replay.memory.Counts;
import pagetrace.internal.analyzer.sharing.Allocation;
import pagetrace.internal.analyzer.sharing.Sharing;
import pagetrace.internal.analyzer.store.References;

class MechanismsTest {
    private static final Count[] WRITES = {Count.WAITED_WRITES, Count.BACKGROUND_WRITES, Count.WASTED_WRITES};
    private static final Count[] PREFETCHES = {Count.FAULTS, Count.USEFUL_PREFETCHES, Count.WASTED_PREFETCHES};

    static Stream<String> policies() {
        return PolicyParser.DEFAULTS.withFrameCounts().stream().map(PolicyChoice::label);
    }

    private static Replayed replay(String policy, int frames, String references, ManagerSettings mechanisms) {
        return Replayed.of(policy, frames, Traces.parse(references), mechanisms, 0);
    }

    /**
     * Every 2 references. At 2 both pages were just written. At 4 both are cleaned. 1 is dirtied again, which wastes its
     * write, and at 6 it is too fresh to clean: 4 waits for it. 5 then takes the clean 2 at once.
     */
    @Test
    void precleaning() {
        assertThat(replay("fifo", 3, "1w 2w  3 3  1w 3  4 5", new ManagerSettings(2, null, 0, 0, false))
                        .get(WRITES))
                .containsExactly(1L, 2L, 1L);
    }

    /**
     * 4 frames, marks 1 and 2. 4 takes the last free frame, so the daemon evicts 1 and 2, writing 1. 5 finds a frame. 2
     * is gone and faults, where plain FIFO would hit, and the daemon writes 3 and evicts 4. No fault waited for a write.
     */
    @Test
    void theDaemonKeepsFramesFree() {
        Replayed replayed =
                replay("fifo", 4, "1w 2 3w 4 5 2", new ManagerSettings(0, PageoutDaemon.parse("1,2", 1), 0, 0, false));
        assertThat(replayed.victims()).containsExactly(1, 2, 3, 4);
        assertThat(replayed.faults()).isEqualTo(6);
        assertThat(replayed.get(WRITES)).containsExactly(0L, 2L, 0L);
    }

    /** The same, but the daemon looks only after the sixth reference: 5 has to evict 1 itself, and waits for it. */
    @Test
    void aFaultOutrunsASlowDaemon() {
        Replayed replayed = replay(
                "fifo", 4, "1w 2 3w 4 5 2", new ManagerSettings(0, PageoutDaemon.parse("25%,50%", 6), 0, 0, false));
        assertThat(replayed.victims()).containsExactly(1, 2, 3);
        assertThat(replayed.faults()).isEqualTo(5);
        assertThat(replayed.get(WRITES)).containsExactly(1L, 1L, 0L);
    }

    /**
     * 4 frames, 2 pages ahead. 1 brings 2 and 3, which are used. 4 needs three frames, evicts 1 and 2, and brings 5 and 6.
     * 5 is used. 20 needs three again: 6 goes unused, then 3 and 4. 21 and 22 are never used.
     */
    @Test
    void readAhead() {
        Replayed replayed = replay("lru", 4, "1 2 3 4 5 20", new ManagerSettings(0, null, 2, 0, false));
        assertThat(replayed.victims()).containsExactly(1, 2, 3, 4);
        assertThat(replayed.get(PREFETCHES)).containsExactly(3L, 3L, 3L);
    }

    /** 3 brings 4 and 5. 2 brings nothing: 3 is resident and 4 is waiting. */
    @Test
    void readAheadSkipsWhatIsInMemory() {
        assertThat(replay("lru", 9, "3 2 4", new ManagerSettings(0, null, 2, 0, false))
                        .get(PREFETCHES))
                .containsExactly(2L, 1L, 1L);
    }

    /**
     * 4 frames, marks 1 and 2, every 4 references. After 4 the daemon evicts 1 and 2, and both come back into the free
     * frames. 2 is used without a fault. 5 takes the other frame, so 1 was fetched in vain, and faults.
     */
    @Test
    void swapPrefetch() {
        assertThat(replay(
                                "fifo",
                                4,
                                "1 2 3 4  2 5 1",
                                new ManagerSettings(0, PageoutDaemon.parse("1,2", 1), 0, 4, false))
                        .get(PREFETCHES))
                .containsExactly(6L, 1L, 1L);
    }

    /** 4 makes the hand clear 1, 2 and 3. The first use of 2 then traps, the second does not, and 3 traps. LRU traps on all four hits. */
    @ParameterizedTest
    @CsvSource({"clock, 2", "fifo, 0", "lru, 4"})
    void softFaultsStandInForTheReferenceBit(String policy, long softFaults) {
        assertThat(replay(policy, 3, "1 2 3 4 2 2 3 4", new ManagerSettings(0, null, 0, 0, true))
                        .get(Count.FAULTS, Count.SOFT_FAULTS))
                .containsExactly(4L, softFaults);
    }

    /**
     * For 4 the hand passes three pages and takes 1; for 5 it passes 2 and takes 3. Second chance also requeues the four
     * that it passes. LRU moves a page at each reference. Aging reads three frames at each of two faults and two ticks.
     */
    @ParameterizedTest
    @CsvSource({"clock, 6, 0", "second-chance, 6, 9", "lru, 2, 6", "fifo, 2, 5", "aging:tick=3, 12, 0"})
    void aPolicysOwnWork(String policy, long scanned, long moves) {
        assertThat(Replayed.of(policy, 3, "1 2 3 4 2 5").get(Count.FRAMES_SCANNED, Count.LIST_MOVES))
                .containsExactly(scanned, moves);
    }

    /** Three faults, two of them first touches, and one write that a fault waits for; a page takes 1,000 us to move. */
    @Test
    void theCostModel() {
        Counts counts = Replayed.of("fifo", 1, "1w 2 1").counts();
        String device = "disk:read=5ms:write=7ms:read-rate=4.096:write-rate=4.096:trap=2us:zero-rate=409.6";
        assertThat(Device.parse(device, false).waitSeconds(counts, 4096) * 1e6)
                .isCloseTo(3 * 2 + 2 * 10 + 6_000 + 8_000, within(1e-6));
        assertThat(Device.parse(device, true).waitSeconds(counts, 4096) * 1e6)
                .isCloseTo(3 * 2 + 3 * 6_000 + 8_000, within(1e-6));
    }

    @ParameterizedTest
    @MethodSource("policies")
    void precleaningAndEmulationChangeNoVictimOfAPolicyThatIgnoresM(String policy) {
        References trace = Traces.random(new Random(7), 4_000, 50);
        int preclean = policy.matches("nru|enhanced-clock|wsclock|vms") ? 0 : 13;
        Replayed plain = Replayed.of(policy, 20, trace);
        Replayed managed = Replayed.of(policy, 20, trace, new ManagerSettings(preclean, null, 0, 0, true), 0);

        Count[] same = {
            Count.REFERENCES, Count.FAULTS, Count.FIRST_TOUCHES, Count.EVICTIONS, Count.FRAMES_SCANNED, Count.LIST_MOVES
        };
        assertThat(managed.victims()).isEqualTo(plain.victims());
        assertThat(managed.get(same)).isEqualTo(plain.get(same));
        assertThat(managed.counts().get(Count.WAITED_WRITES))
                .isLessThanOrEqualTo(plain.counts().get(Count.WAITED_WRITES));
    }

    /** 1 and 2 differ only in that 2 has been cleaned and 1 not, so 2 is the victim. */
    @ParameterizedTest
    @ValueSource(strings = {"nru:tick=6", "enhanced-clock", "wsclock"})
    void policiesThatPreferCleanPagesSeePrecleaning(String policy) {
        assertThat(replay(policy, 2, "1w 2w 1w 1w 1w 1w 3", new ManagerSettings(3, null, 0, 0, false))
                        .victims())
                .containsExactly(2);
    }

    /** The simulator refuses a victim that is not resident, so any slip in a policy's lists shows. */
    @ParameterizedTest
    @MethodSource("policies")
    @Tag("matrix")
    void everyPolicyWorksUnderEveryMixOfMechanisms(String policy) throws InterruptedException {
        PolicyChoice choice = PolicyParser.DEFAULTS.parse(
                policy + (policy.matches("nru|nfu|aging") ? ":tick=7" : policy.equals("wsclock") ? ":tau=9" : ""));
        for (int seed = 0; seed < 60; seed++) {
            Random random = new Random(seed);
            List<References> processes = Stream.generate(
                            () -> Traces.random(random, 200 + random.nextInt(900), 3 + random.nextInt(40)))
                    .limit(1 + seed % 3)
                    .toList();
            int low = 1 + random.nextInt(4);
            ManagerSettings mechanisms = new ManagerSettings(
                    random.nextInt(3) * 5,
                    random.nextBoolean()
                            ? null
                            : PageoutDaemon.parse(low + "," + (low + random.nextInt(20)), 1 + random.nextInt(5)),
                    random.nextInt(3) * 2,
                    random.nextInt(3) * 3,
                    true);
            int frames = seed < 6 ? 1 + seed / 3 : seed < 9 ? Integer.MAX_VALUE : 1 + random.nextInt(50);
            Sweep.Cell cell = new Sweep.Cell(choice, frames);

            Counts counts = new Sharing(Allocation.BALANCED, 1 + random.nextInt(60), 1 + random.nextInt(40), List.of())
                    .run(processes, Set.of(cell), new Sweep.Settings(mechanisms, 0, 1), unused -> {})
                    .get(cell);

            long pages = processes.stream().mapToLong(References::pages).sum();
            long arrivals = counts.faults() + counts.get(Count.USEFUL_PREFETCHES);
            assertThat(counts.references())
                    .isEqualTo(processes.stream().mapToLong(References::size).sum());
            assertThat(arrivals).isBetween(pages, counts.references());
            assertThat(arrivals - counts.evictions()).isBetween(1L, (long) frames * processes.size());
            assertThat(counts.get(Count.PEAK_RESIDENT)).isLessThanOrEqualTo(frames);
            assertThat(counts.get(Count.WASTED_WRITES)).isLessThanOrEqualTo(counts.get(Count.BACKGROUND_WRITES));
            if (mechanisms.swapPrefetchPeriod() == 0) {
                assertThat(counts.get(Count.USEFUL_PREFETCHES) + counts.get(Count.WASTED_PREFETCHES))
                        .isEqualTo(counts.get(Count.READ_AHEAD_AGAIN) + counts.get(Count.READ_AHEAD_FRESH));
            }
        }
    }
}
