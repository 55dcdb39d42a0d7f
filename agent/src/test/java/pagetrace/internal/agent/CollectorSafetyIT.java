package pagetrace.internal.agent;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static pagetrace.internal.agent.Sampled.natives;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import pagetrace.internal.trace.Ending;
import pagetrace.internal.trace.catalog.Remark;
import pagetrace.targets.Edges;
import pagetrace.targets.Paging;
import pagetrace.targets.Stress;
import pagetrace.targets.Virtual;

/** With its heap closed in every pause, a program does and prints what it does untraced. */
class CollectorSafetyIT {
    /** Few probes, so that the time goes to pauses. */
    private static final String OPTIONS = "collector=true,include=pagetrace.targets.Stress";

    @TempDir
    Path temp;

    @BeforeEach
    void needsTheLibrary() throws IOException {
        Sampled.assumeBuilt();
    }

    private void assertSameAndWhole(String expected, HostsIT.Launch launch) throws Exception {
        Recorded trace = Sampled.assertSame(temp, OPTIONS, expected, launch);

        assertThat(trace.ending.reason()).as(trace.ending.detail()).isEqualTo(Ending.EXIT);
        assertThat(trace.catalog.remarks()).noneMatch(remark -> remark.subject().equals(Remark.LATER_PAUSES));
        assertThat(trace.catalog.watchedPauses()).isNotEmpty();
    }

    private void assertStopped(String reason, HostsIT.Launch launch) throws Exception {
        Recorded trace = Sampled.assertSame(temp, OPTIONS, "\n", launch);

        assertThat(trace.ending.reason()).isEqualTo(Ending.EXIT);
        assertThat(trace.catalog.remarks())
                .anyMatch(remark -> remark.subject().equals(Remark.LATER_PAUSES)
                        && remark.reason().contains(reason));
    }

    @ParameterizedTest
    @ValueSource(strings = {"Serial", "Parallel", "G1"})
    @Tag("matrix")
    void manyThreadsAHeapThatGrowsAndShrinksAndOneThatIsFull(String collector) throws Exception {
        String use = "-XX:+Use" + collector + "GC";
        assertSameAndWhole(
                "0", jvm -> jvm.with(use, "-Xmx256m", "-XX:ParallelGCThreads=4").main(Stress.class));
        assertSameAndWhole(
                "\n",
                jvm -> jvm.with(
                                use,
                                "-Xms16m",
                                "-Xmx300m",
                                "-XX:MaxHeapFreeRatio=20",
                                "-XX:MinHeapFreeRatio=10",
                                "-XX:-ShrinkHeapInSteps")
                        .main(Paging.class, "grow", "40"));
        assertSameAndWhole("overflowed", jvm -> jvm.with(use, "-Xmx48m").main(Edges.class));
    }

    @ParameterizedTest
    @ValueSource(strings = {"Serial", "Parallel", "G1"})
    @OtherCasesInMatrix
    void systemCallsOnCriticalArraysGoOnThroughPauses(String collector) throws Exception {
        String use = "-XX:+Use" + collector + "GC";
        assertSameAndWhole("copied", jvm -> natives(jvm.with(use, "-Xmx256m"), "pauses", "copy"));
        // Only this collector runs while an array is held. With the others the program would wait for ever, untraced
        // too.
        if (collector.equals("G1") && Jvm.version() >= 22) {
            assertSameAndWhole("0 0 true", jvm -> natives(jvm.with(use, "-Xms1g", "-Xmx1g"), "pauses", "wait"));
        }
    }

    @Test
    @Tag("matrix")
    void anotherSignalHandlerAfterOursOrBeforeIt() throws Exception {
        assertSameAndWhole("20000 4", jvm -> natives(jvm, "pauses", "handler"));
        assertSameAndWhole(
                "20000 4",
                jvm -> natives(jvm.with("-Dinstalled=true", "-agentpath:" + Sampled.LIBRARY), "pauses", "handler"));
        assertSameAndWhole(
                "20000 4",
                jvm -> natives(
                        jvm.behind("env", "LD_PRELOAD=" + Jvm.HOME.resolve("lib/libjsig.so")), "pauses", "handler"));
    }

    @Test
    @Tag("matrix")
    void aLibraryThatPutsTheJvmsHandlerBackChangesNothing() throws Exception {
        assertSameAndWhole("\n", jvm -> natives(jvm.with("-agentpath:" + Sampled.LIBRARY), "removal", "seen"));
    }

    @Test
    @Tag("matrix")
    void oneThatDoesSoUnseenEndsOnlyTheWatching() throws Exception {
        assertStopped("SIGSEGV", jvm -> natives(jvm.with("-agentpath:" + Sampled.LIBRARY), "removal", "unseen"));
    }

    @Test
    @Tag("matrix")
    @Tag("one-jdk")
    void soDoesRunningOutOfMappings() throws Exception {
        assumeTrue(
                Long.parseLong(Files.readAllLines(Path.of("/proc/sys/vm/max_map_count"))
                                .get(0))
                        <= 1 << 21,
                "the limit is too high to reach");
        assertStopped(
                "vm.max_map_count", jvm -> natives(jvm.with("-XX:+UseSerialGC", "-Xms16m", "-Xmx2g"), "mappings"));
    }

    @Test
    @Tag("matrix")
    void aFlightRecordingAndAHeapDumpWithinAPause() throws Exception {
        assertSameAndWhole(
                "0",
                jvm -> jvm.with("-Xmx256m", "-Xlog:jfr+startup=off", "-XX:StartFlightRecording=settings=profile")
                        .main(Stress.class));

        Jvm jvm = natives(
                new Jvm(temp, "-XX:+HeapDumpBeforeFullGC", "-XX:HeapDumpPath=paused.hprof").agent(OPTIONS), "dump");
        assertThat(jvm.record().catalog.watchedPauses()).isNotEmpty();
        assertThat(Files.readString(jvm.folder.resolve("paused.hprof"), ISO_8859_1)
                        .contains("\7".repeat(32 << 20)))
                .isTrue();
    }

    @Test
    void tenThousandVirtualThreads() throws Exception {
        assumeTrue(Jvm.version() >= 21, "virtual threads need JDK 21");
        assertSameAndWhole("true", jvm -> jvm.with("-Xmx64m", "-Xmn4m").main(Virtual.class));
    }

    @Test
    void aRealCrashIsStillReported() throws Exception {
        Jvm jvm = natives(
                new Jvm(temp, "-Xmx32m", "-XX:ErrorFile=crash", "-XX:-CreateCoredumpOnCrash").agent(OPTIONS), "crash");

        assertThat(jvm.run().status()).isNotZero();
        assertThat(jvm.folder.resolve("crash"))
                .content()
                .contains("SIGSEGV", "Java_pagetrace_targets_Natives_crash", "END.");
    }
}
