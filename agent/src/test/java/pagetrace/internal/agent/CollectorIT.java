package pagetrace.internal.agent;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import pagetrace.internal.trace.catalog.Origin;
import pagetrace.internal.trace.catalog.PageRanges;
import pagetrace.internal.trace.catalog.Site;
import pagetrace.internal.trace.catalog.WatchedPause;
import pagetrace.internal.trace.header.Detail;
import pagetrace.targets.Collecting;
import pagetrace.targets.Dying;
import pagetrace.targets.Moving;

/** The collector's touches and the dead pages in a recording with probes. Tests of single pages lift the limit on a pause. */
@Execution(ExecutionMode.SAME_THREAD)
class CollectorIT {
    private static final long HEAP_START = 0xe0000000L;
    private static final long HEAP_BYTES = 64 << 20;

    @TempDir
    Path temp;

    @BeforeEach
    void needsTheLibrary() throws IOException {
        Sampled.assumeBuilt();
    }

    private static Set<Long> pages(List<Recorded.Rec> records, Predicate<Recorded.Rec> wanted) {
        return records.stream().filter(wanted).map(Recorded.Rec::page).collect(Collectors.toSet());
    }

    @ParameterizedTest
    @ValueSource(strings = {"Serial", "Parallel", "G1"})
    @OtherCasesInMatrix
    void itReadsWhatItMovesAndWritesTheCopyBetweenTheProgramsAccesses(String collector) throws Exception {
        // By default every fourth full collection of Serial closes all gaps, and so moves old objects too.
        Recorded trace = new Jvm(
                        temp,
                        "-XX:+Use" + collector + "GC",
                        "-Xms128m",
                        "-Xmx128m",
                        "-XX:MarkSweepAlwaysCompactCount=100")
                .agent(
                        Jvm.TARGETS_ONLY,
                        "window=0",
                        "collector=true",
                        "begin=pagetrace.targets.Moving::phase",
                        "end=pagetrace.targets.Moving::done")
                .main(Moving.class)
                .record();
        List<Recorded.Rec> all =
                trace.where(site -> site.kind() == Site.Kind.ELEMENT || site.kind() == Site.Kind.COLLECTOR);
        List<Recorded.Rec> pause = trace.where(site -> site.kind() == Site.Kind.COLLECTOR);
        Set<Long> from = pages(trace.in("before"), Recorded.Rec::write);
        Set<Long> to = pages(trace.in("after"), Recorded.Rec::write);

        assertThat(all.stream().map(rec -> rec.site().method()).distinct()).containsExactly("before", "", "after");
        assertThat(all.subList(from.size(), from.size() + pause.size())).isEqualTo(pause);
        assertThat(from).hasSize(Moving.PAGES - 3).doesNotContainAnyElementsOf(to);
        assertThat(pages(pause, rec -> !rec.write())).containsAll(from);
        assertThat(pages(pause, Recorded.Rec::write)).containsAll(to);
        assertThat(pause)
                .allMatch(rec -> rec.thread() == Origin.COLLECTOR_THREAD
                        && rec.objectClass().equals(Origin.COLLECTOR));
        assertThat(trace.catalog.watchedPauses()).hasSize(1);
        if (collector.equals("Serial")) {
            // The array of references has not moved. Its pages are scanned, and stay clean.
            Set<Long> scanned = pages(
                    trace.in("after"),
                    rec -> rec.site().kind() == Site.Kind.ELEMENT
                            && rec.objectClass().equals("java.lang.Object[]"));
            assertThat(pages(pause, rec -> !rec.write())).containsAll(scanned);
            assertThat(pages(pause, Recorded.Rec::write)).doesNotContainAnyElementsOf(scanned);
        }
    }

    /** Between pauses the touches come from {@code first_touches.c}, which also sees what probes do not. */
    @ParameterizedTest
    @ValueSource(strings = {"Serial", "Parallel", "G1"})
    @Tag("matrix")
    void noDeadPageIsReadBeforeItIsWritten(String collector) throws Exception {
        Jvm jvm = new Jvm(
                        temp,
                        "-XX:+Use" + collector + "GC",
                        "-Xms" + HEAP_BYTES,
                        "-Xmx" + HEAP_BYTES,
                        "-Xmn16m",
                        "-XX:-UseAdaptiveSizePolicy",
                        "-XX:HeapBaseMinAddress=" + HEAP_START,
                        "-XX:InitiatingHeapOccupancyPercent=5",
                        "--enable-native-access=ALL-UNNAMED")
                .agent(
                        "quiet",
                        "collector=true",
                        "begin=pagetrace.targets.Dying::churn",
                        "end=pagetrace.targets.Dying::churned")
                .main(Dying.class, Sampled.LIBRARY, "" + HEAP_START, "" + HEAP_BYTES);
        Jvm.Exit exit = jvm.run();
        Recorded trace = jvm.trace();
        List<WatchedPause> pauses = trace.catalog.watchedPauses();
        List<Recorded.Rec> records = trace.where(site -> true);
        Map<Integer, List<String[]>> between = Files.readAllLines(jvm.folder.resolve("touches")).stream()
                .map(line -> line.split(" ", -1))
                .collect(Collectors.groupingBy(words -> Integer.parseInt(words[0])));

        assertThat(trace.header.details().get(Detail.HEAP_RANGE)).startsWith("0x" + Long.toHexString(HEAP_START));
        String[] counted = exit.out().strip().split(" ", -1);
        int beforeTrace = Integer.parseInt(counted[1]) - pauses.size();
        assertThat(pauses).hasSizeGreaterThan(8);
        assertThat(beforeTrace).isBetween(1, Integer.parseInt(counted[0]));
        Set<Long> dead = new HashSet<>();
        long reused = 0;
        int position = 0;
        for (int i = 0; i < pauses.size(); i++) {
            for (; position < pauses.get(i).position(); position++) {
                Recorded.Rec rec = records.get(position);
                if (rec.site().kind() == Site.Kind.COLLECTOR && dead.remove(rec.page())) {
                    assertThat(rec.write())
                            .as("page %d in pause %d", rec.page(), i)
                            .isTrue();
                }
            }
            PageRanges died = pauses.get(i).dead();
            IntStream.range(0, died.size())
                    .forEach(range ->
                            LongStream.range(died.first(range), died.end(range)).forEach(dead::add));
            for (String[] touch : between.getOrDefault(beforeTrace + i + 1, List.of())) {
                if (dead.remove(Long.parseLong(touch[1]))) {
                    assertThat(touch[2])
                            .as("a write to page %s after pause %d", touch[1], i)
                            .isEqualTo("1");
                    reused++;
                }
            }
        }
        assertThat(reused).isGreaterThan(20_000);
    }

    @ParameterizedTest
    @ValueSource(strings = {"Serial", "Parallel", "G1"})
    @OtherCasesInMatrix
    void aSampledTraceHasTheDeadPagesAndTheHeapInUse(String collector) throws Exception {
        Recorded trace = new Jvm(temp, "-XX:+Use" + collector + "GC", "-Xms128m", "-Xmx128m")
                .agent("sample=5%")
                .main(Collecting.class)
                .record();

        // It allocates 610 MiB, and 31 are left.
        assertThat(trace.catalog.watchedPauses().stream()
                        .mapToLong(pause -> pause.dead().pages())
                        .sum())
                .isGreaterThan(570 * 256);
        assertThat(trace.catalog
                        .collections()
                        .get(trace.catalog.collections().size() - 1)
                        .heapAfter())
                .isBetween(30L << 20, 42L << 20);
    }

    @Test
    @Tag("matrix")
    void whereItIsNotRecordedTheTraceSaysWhyAndDemandingItIsRefused() throws Exception {
        Map<String, String> reasons = Map.of(
                "-XX:+UseZGC",
                "beside the program",
                "-XX:+UseShenandoahGC",
                "beside the program",
                "-Xcheck:jni",
                "-Xcheck:jni");
        for (Map.Entry<String, String> each : reasons.entrySet()) {
            assertMissing(new Jvm(temp, each.getKey()).agent(Jvm.TARGETS_ONLY), each.getValue());
            Jvm.Exit refused = new Jvm(temp, each.getKey())
                    .agent("collector=true")
                    .main(Moving.class)
                    .run();
            assertThat(refused.status()).isEqualTo(1);
            assertThat(refused.err().lines())
                    .singleElement()
                    .asString()
                    .contains("cannot use collector=true", each.getValue());
        }
        assertMissing(new Jvm(temp).agentWithoutLibrary(Jvm.TARGETS_ONLY), "C compiler");
        assertMissing(new Jvm(temp).agent(Jvm.TARGETS_ONLY, "page-size=64"), "4 KiB");
        assertMissing(new Jvm(temp).agent(Jvm.TARGETS_ONLY, "collector=false"), "collector=false");
        assertMissing(new Jvm(temp, "-Xmx64m").agent("sample=20%", "collector=false"), "collector=false");
    }

    private static void assertMissing(Jvm jvm, String reason) throws Exception {
        Recorded trace = jvm.main(Moving.class).record();

        assertThat(trace.header.details().get(Detail.COLLECTOR_MISSING)).contains(reason);
        assertThat(trace.references).isPositive();
        assertThat(trace.where(site -> site.kind() == Site.Kind.COLLECTOR)).isEmpty();
        assertThat(trace.catalog.watchedPauses()).isEmpty();
    }
}
