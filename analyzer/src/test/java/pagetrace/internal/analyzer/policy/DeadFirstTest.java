package pagetrace.internal.analyzer.policy;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import pagetrace.internal.analyzer.Replayed;
import pagetrace.internal.analyzer.Traces;
import pagetrace.internal.analyzer.input.PageNumbering;
import pagetrace.internal.analyzer.replay.manager.ManagerSettings;
import pagetrace.internal.analyzer.replay.memory.Counts;
import pagetrace.internal.analyzer.store.References;
import pagetrace.internal.trace.catalog.PageRanges;
import pagetrace.internal.trace.catalog.WatchedPause;

/** The policy against a model that keeps every page's state in plain collections. */
class DeadFirstTest {
    /** Faults, page reads, write-backs and the collector's faults. */
    private static List<Long> naive(List<Object> events, int frames) {
        List<Integer> byLastUse = new ArrayList<>();
        List<Integer> deadInMemory = new ArrayList<>();
        Set<Integer> dirty = new HashSet<>();
        Set<Integer> withContent = new HashSet<>();
        long[] counts = new long[4];
        for (Object event : events) {
            if (event instanceof PageRanges dead) {
                for (Integer page = (int) dead.first(0); page < dead.end(0); page++) {
                    dirty.remove(page);
                    withContent.remove(page);
                    if (byLastUse.remove(page)) {
                        deadInMemory.add(page);
                    }
                }
            } else if (event instanceof Touch touch) {
                Integer page = touch.page;
                if (!byLastUse.remove(page) && !deadInMemory.remove(page)) {
                    counts[0]++;
                    counts[1] += withContent.contains(page) ? 1 : 0;
                    counts[3] += touch.byCollector ? 1 : 0;
                    if (byLastUse.size() + deadInMemory.size() == frames) {
                        counts[2] += dirty.remove(
                                        deadInMemory.isEmpty()
                                                ? byLastUse.remove(0)
                                                : deadInMemory.remove(deadInMemory.size() - 1))
                                ? 1
                                : 0;
                    }
                }
                byLastUse.add(page);
                withContent.add(page);
                if (touch.write) {
                    dirty.add(page);
                }
            }
        }
        return LongStream.of(counts).boxed().toList();
    }

    private record Touch(int page, boolean write, boolean byCollector) {}

    @Test
    void itCountsWhatTheModelDoesInBothPagers() throws IOException {
        Random random = new Random(14);
        for (int round = 0; round < 200; round++) {
            int pages = 2 + random.nextInt(40);
            References trace = new References();
            PageNumbering numbering = new PageNumbering(trace);
            List<Object> events = new ArrayList<>();
            boolean byCollector = false;
            for (int i = random.nextInt(3_000); i >= 0; i--) {
                if (random.nextInt(25) == 0) {
                    int first = random.nextInt(pages);
                    PageRanges dead = new PageRanges().add(first, first + 1 + random.nextInt(pages));
                    trace.collector().endPause(0, 1, dead, WatchedPause.Coverage.WHOLE);
                    events.add(dead);
                }
                byCollector ^= random.nextInt(10) == 0;
                Touch touch = new Touch(random.nextInt(pages), random.nextBoolean(), byCollector);
                trace.collector().mark(byCollector);
                numbering.add(touch.page, touch.write);
                events.add(touch);
            }
            int frames = 1 + random.nextInt(pages);
            for (ManagerSettings mechanisms : List.of(ManagerSettings.NONE, new ManagerSettings(0, null, 0, 0, true))) {
                Counts counts =
                        Replayed.of("dead-first", frames, trace, mechanisms, 0).counts();

                assertThat(List.of(counts.faults(), counts.pageReads(), counts.writeBacks(), counts.collectorFaults()))
                        .isEqualTo(naive(events, frames));
            }
        }
    }

    @Test
    void withoutDeadPagesItIsLru() {
        References trace = Traces.random(new Random(1), 5_000, 50);

        assertThat(Replayed.of("dead-first", 20, trace).victims())
                .isEqualTo(Replayed.of("lru", 20, trace).victims());
    }
}
