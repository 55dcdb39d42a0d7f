package pagetrace.internal.agent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pagetrace.internal.trace.catalog.Site;
import pagetrace.internal.trace.catalog.WatchedPause;
import pagetrace.targets.LargeHeap;

/** A pause that is too long to watch in full. The library's own tests hold the limit itself, against a clock of their own. */
class LongPauseIT {
    private static final int PAGES_IN_MIB = 256;

    @TempDir
    Path temp;

    @BeforeEach
    void needsTheLibrary() throws IOException {
        Sampled.assumeBuilt();
    }

    /** Everything is young when the collection comes, so it reads all, and writes a copy of all. */
    private Jvm collecting(int mebibytes, String collector) throws Exception {
        return new Jvm(
                        temp,
                        "-XX:+UseSerialGC",
                        "-Xms" + 3 * mebibytes + "m",
                        "-Xmx" + 3 * mebibytes + "m",
                        "-Xmn" + 3 * mebibytes / 2 + "m")
                .agent(
                        "include=none",
                        "collector=" + collector,
                        "begin=pagetrace.targets.LargeHeap::collect",
                        "end=pagetrace.targets.LargeHeap::collected")
                .main(LargeHeap.class, "" + mebibytes);
    }

    private static long pagesOfCollector(Recorded trace) throws IOException {
        return Sampled.pages(trace.where(site -> site.kind() == Site.Kind.COLLECTOR));
    }

    private static List<WatchedPause.Coverage> coverages(Recorded trace) {
        return trace.catalog.watchedPauses().stream()
                .map(WatchedPause::coverage)
                .toList();
    }

    /** The limit is in real time, so on a machine that is short of processors the second stage may run out too. */
    @Test
    @Tag("harm")
    @Tag("matrix")
    void byDefaultItIsCutShortAndTheExitLineSaysHow() throws Exception {
        Jvm jvm = collecting(1_024, "auto");
        Jvm.Exit exit = jvm.run();
        Recorded trace = jvm.trace();

        assertThat(exit.status()).isZero();
        assertThat(exit.err()).contains("1 long pause", "collector=true");
        if (coverages(trace).equals(List.of(WatchedPause.Coverage.PARTIAL))) {
            assertThat(exit.err()).contains("recorded in part");
            assertThat(pagesOfCollector(trace)).isPositive();
        } else {
            assertThat(coverages(trace)).containsExactly(WatchedPause.Coverage.ESTIMATED);
            assertThat(exit.err()).contains("estimated from a sample of the pages");
            assertThat(pagesOfCollector(trace)).isCloseTo(pagesMoved(1_024), withinPercentage(10));
        }
    }

    @Test
    @Tag("matrix")
    void onRequestItIsRecordedWhole() throws Exception {
        Jvm jvm = collecting(256, "true");
        Jvm.Exit exit = jvm.run();
        Recorded trace = jvm.trace();

        assertThat(exit.err()).doesNotContain("long pause");
        assertThat(coverages(trace)).containsOnly(WatchedPause.Coverage.WHOLE);
        assertThat(pagesOfCollector(trace)).isCloseTo(pagesMoved(256), withinPercentage(10));
    }

    private static long pagesMoved(int mebibytes) {
        return 2L * mebibytes * PAGES_IN_MIB;
    }
}
