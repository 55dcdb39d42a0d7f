package pagetrace.internal.agent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static pagetrace.internal.agent.Sampled.natives;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import pagetrace.internal.trace.Ending;
import pagetrace.targets.Dumping;
import pagetrace.targets.Edges;
import pagetrace.targets.Paging;
import pagetrace.targets.Stress;
import pagetrace.targets.Unloading;
import pagetrace.targets.Virtual;

/** With its pages closed, a program does and prints what it does untraced. */
class SamplingSafetyIT {
    /** Every page that can be watched traps nearly all the time. */
    private static final String HARSH = "sample=2%,window=8";

    @TempDir
    Path temp;

    @BeforeEach
    void needsTheLibrary() throws IOException {
        Sampled.assumeBuilt();
    }

    private Recorded assertSame(String options, String expected, HostsIT.Launch launch) throws Exception {
        return Sampled.assertSame(temp, options, expected, launch);
    }

    private void assertSameAndWhole(String options, String expected, HostsIT.Launch launch) throws Exception {
        Recorded trace = assertSame(options, expected, launch);
        assertThat(trace.ending.reason()).as(trace.ending.detail()).isEqualTo(Ending.EXIT);
        assertThat(trace.references).isGreaterThan(100);
    }

    @ParameterizedTest
    @ValueSource(strings = {"Serial", "Parallel", "G1", "Shenandoah", "Z"})
    @OtherCasesInMatrix
    void sixteenThreadsAndTheCollectorsTrapAtOnce(String collector) throws Exception {
        assertSameAndWhole(
                HARSH,
                "0",
                jvm -> jvm.with("-XX:+Use" + collector + "GC", "-Xmx256m", "-XX:ParallelGCThreads=4")
                        .main(Stress.class));
    }

    @ParameterizedTest
    @ValueSource(strings = {"Serial", "Parallel", "G1", "Shenandoah", "Z"})
    @OtherCasesInMatrix
    void criticalArraysAndStringsGoToSystemCalls(String collector) throws Exception {
        assertSameAndWhole(
                HARSH, "copied", jvm -> natives(jvm.with("-XX:+Use" + collector + "GC", "-Xmx512m"), "copy"));
    }

    @ParameterizedTest
    @ValueSource(strings = {HARSH, HARSH + ",begin=pagetrace.targets.Natives::held"})
    @OtherCasesInMatrix
    void anArrayStaysOpenWhileASystemCallWaitsWithIt(String options) throws Exception {
        assertSameAndWhole(options, "0 0 true", jvm -> natives(jvm.with("-Xms1g", "-Xmx1g"), "wait"));
    }

    @Test
    @Tag("harm")
    @Tag("matrix")
    void systemCallsGetTheirArraysWhileTheSampleHalves() throws Exception {
        Recorded trace =
                assertSame("sample=auto", "0 reads failed", jvm -> natives(jvm.with("-Xms128m", "-Xmx2g"), "growing"));

        assertThat(trace.ending.reason()).as(trace.ending.detail()).isEqualTo(Ending.EXIT);
        assertThat(trace.catalog.watchedShare().share()).isLessThanOrEqualTo(1 / 128.0);
    }

    @Test
    @Tag("matrix")
    void aLibraryThatPutsTheJvmsHandlerBackChangesNothing() throws Exception {
        assertSameAndWhole(HARSH, "\n", jvm -> natives(jvm.with("-agentpath:" + Sampled.LIBRARY), "removal", "seen"));
    }

    @Test
    @Tag("matrix")
    void anotherSignalHandlerAfterOursOrBeforeIt() throws Exception {
        assertSameAndWhole(HARSH, "20000 4", jvm -> natives(jvm, "handler"));
        assertSameAndWhole(
                HARSH,
                "20000 4",
                jvm -> natives(jvm.with("-Dinstalled=true", "-agentpath:" + Sampled.LIBRARY), "handler"));
        assertSameAndWhole(
                HARSH,
                "20000 4",
                jvm -> natives(jvm.behind("env", "LD_PRELOAD=" + Jvm.HOME.resolve("lib/libjsig.so")), "handler"));
    }

    @Test
    void nullChecksStackOverflowsAndAFullHeap() throws Exception {
        assertSameAndWhole(
                "sample=25%,window=8", "overflowed", jvm -> jvm.with("-Xmx96m").main(Edges.class));
    }

    @Test
    void tenThousandVirtualThreads() throws Exception {
        assumeTrue(Jvm.version() >= 21, "virtual threads need JDK 21");
        assertSameAndWhole(
                "sample=20%,window=8", "true", jvm -> jvm.with("-Xmx128m").main(Virtual.class));
    }

    @Test
    @Tag("matrix")
    void aFlightRecordingThatSuspendsThreads() throws Exception {
        assertSameAndWhole(
                HARSH,
                "0",
                jvm -> jvm.with("-Xmx256m", "-Xlog:jfr+startup=off", "-XX:StartFlightRecording=settings=profile")
                        .main(Stress.class));
    }

    @Test
    @Tag("matrix")
    void aFlightRecordingWritesItsMetadataStraightFromTheHeap() throws Exception {
        assertSameAndWhole(
                "sample=50%,window=64", "true", jvm -> jvm.with("-Xmx48m").main(Dumping.class));
    }

    @Test
    @Tag("matrix")
    void takingStacksHarmsNoneOfTheseEither() throws Exception {
        for (String collector : List.of("G1", "Z")) {
            assertSameAndWhole(
                    HARSH + ",stacks=true",
                    "0",
                    jvm -> jvm.with("-XX:+Use" + collector + "GC", "-Xmx256m").main(Stress.class));
            assertSameAndWhole(
                    "sample=10%,window=8,stacks=true",
                    "unloaded",
                    jvm -> jvm.with("-XX:+Use" + collector + "GC", "-Xmx64m").main(Unloading.class));
        }
        assertSameAndWhole(
                "sample=25%,window=8,stacks=true",
                "overflowed", jvm -> jvm.with("-Xmx96m").main(Edges.class));
        assertSameAndWhole(HARSH + ",stacks=true", "20000 4", jvm -> natives(jvm, "handler"));
        assertSameAndWhole(HARSH + ",stacks=true", "copied", jvm -> natives(jvm.with("-Xmx512m"), "copy"));
        if (Jvm.version() >= 21) {
            assertSameAndWhole(
                    "sample=20%,window=8,stacks=true",
                    "true", jvm -> jvm.with("-Xmx128m").main(Virtual.class));
        }
    }

    @Test
    void aHeapDumpHoldsTheArrayWhole() throws Exception {
        Jvm jvm = natives(new Jvm(temp).agent(HARSH), "dump");

        assertThat(jvm.record().ending.reason()).isEqualTo(Ending.EXIT);

        assertThat(Files.readString(jvm.folder.resolve("heap.hprof"), java.nio.charset.StandardCharsets.ISO_8859_1)
                        .contains("\7".repeat(32 << 20)))
                .isTrue();
    }

    @Test
    @Tag("matrix")
    @Tag("one-jdk")
    void whenTheMappingsRunOutItOpensEveryPageAndSaysSo() throws Exception {
        assumeTrue(
                Long.parseLong(Files.readAllLines(Path.of("/proc/sys/vm/max_map_count"))
                                .get(0))
                        <= 1 << 21,
                "the limit is too high to reach");
        Recorded trace = assertSame(
                "sample=auto", "\n", jvm -> natives(jvm.with("-XX:+UseSerialGC", "-Xms16m", "-Xmx2g"), "mappings"));

        assertThat(trace.ending.reason()).isEqualTo(Ending.FAILED);
        assertThat(trace.ending.detail()).contains("vm.max_map_count");
        assertThat(trace.references).isPositive();
    }

    @Test
    void aRealCrashIsStillReported() throws Exception {
        Jvm jvm = natives(
                new Jvm(temp, "-Xmx32m", "-XX:ErrorFile=crash", "-XX:-CreateCoredumpOnCrash")
                        .agent("sample=100%,window=8"),
                "crash");

        assertThat(jvm.run().status()).isNotZero();

        assertThat(jvm.folder.resolve("crash"))
                .content()
                .contains("SIGSEGV", "Java_pagetrace_targets_Natives_crash", "END.")
                .doesNotContain("error occurred during error reporting");
    }

    @Test
    void aCriticalDowncallOnAHeapArrayEndsTheRecordingAndSucceeds() throws Exception {
        assumeTrue(Jvm.version() >= 22, "such calls need JDK 22");
        Path source = Files.writeString(temp.resolve("Down.java"), """
                import java.lang.foreign.*;
                public class Down {
                    public static void main(String[] args) throws Throwable {
                        Linker linker = Linker.nativeLinker();
                        var random = linker.downcallHandle(
                                linker.defaultLookup().find("getrandom").orElseThrow(),
                                FunctionDescriptor.of(ValueLayout.JAVA_LONG, ValueLayout.ADDRESS, ValueLayout.JAVA_LONG, ValueLayout.JAVA_INT),
                                Linker.Option.critical(true));
                        System.out.println((long) random.invokeExact(MemorySegment.ofArray(new byte[8 << 20]), 8L << 20, 0));
                    }
                }
                """);

        Recorded trace =
                assertSame(HARSH, "8388608", jvm -> jvm.with("--enable-native-access=ALL-UNNAMED", source.toString()));

        assertThat(trace.ending.detail()).contains("Linker.Option.critical(true)");
    }

    @Tag("matrix")
    @ParameterizedTest
    @ValueSource(strings = {"G1", "Z"})
    @Tag("one-jdk")
    void aHeapOfSeveralGiB(String collector) throws Exception {
        Recorded trace = assertSame(
                "sample=auto",
                "\n",
                jvm -> jvm.with("-XX:+Use" + collector + "GC", "-Xmx5g").main(Paging.class, "grow", "3000"));

        assertThat(trace.ending.reason()).as(trace.ending.detail()).isEqualTo(Ending.EXIT);
        assertThat(Sampled.pages(Sampled.records(trace))).isBetween(300L, 10_000L);
    }
}
