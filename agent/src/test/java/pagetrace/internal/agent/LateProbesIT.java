package pagetrace.internal.agent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import pagetrace.internal.trace.Ending;
import pagetrace.targets.Deep;
import pagetrace.targets.Spinning;

/** Code that cannot have working probes from its start gets them. */
@Execution(ExecutionMode.SAME_THREAD)
class LateProbesIT {
    @TempDir
    Path temp;

    @Test
    void aClassLoadedOnAFullStackHasProbesAtOnce() throws Exception {
        Sampled.assumeBuilt();
        Jvm jvm = new Jvm(temp)
                .agent("quiet=true", "window=0", Jvm.TARGETS_ONLY, "cache=none")
                .main(Deep.class, "0");

        assertThat(jvm.run()).isEqualTo(new Jvm.Exit(0, "done\n", ""));
        assertThat(jvm.trace().in("walk")).filteredOn(Recorded.Rec::write).hasSize(Deep.PAGES);
    }

    @Test
    @Tag("matrix")
    void ifTheOtherThreadIsHeldUpTheProgramGoesOnAndTheClassGetsThemLater() throws Exception {
        Sampled.assumeBuilt();
        assumeTrue(Jvm.version() < 19, "later JDKs start a thread without its group's lock");
        Jvm jvm = new Jvm(temp)
                .agent("quiet=true", "window=0", Jvm.TARGETS_ONLY, "cache=none")
                .main(Deep.class, "3000", "locked");

        assertThat(jvm.run()).isEqualTo(new Jvm.Exit(0, "done\n", ""));
        assertThat(jvm.trace().in("walk")).filteredOn(Recorded.Rec::write).hasSize(Deep.PAGES);
    }

    /** A probe that set this off could call the native method before it is registered, or hang the JVM. */
    @Test
    void theClassThatPinsVirtualThreadsIsInitializedBeforeAnyProbeRuns() throws Exception {
        assumeTrue(Jvm.version() >= 21, "virtual threads need JDK 21");
        Jvm jvm = new Jvm(temp, "-Xlog:class+init=info:file=log")
                .agent(Jvm.TARGETS_ONLY)
                .main(Deep.class, "0");
        jvm.record();

        assertThat(Files.readAllLines(jvm.folder.resolve("log")))
                .filteredOn(line -> line.matches(".*Initializing '.*/(Continuation|PagetraceThreads)'.*"))
                .first()
                .asString()
                .contains("Continuation");
    }

    @Test
    @Tag("matrix")
    void withoutTheLibraryItGetsThemLaterAndTheTraceSaysSo() throws Exception {
        Jvm jvm = new Jvm(temp)
                .agentWithoutLibrary("window=0", Jvm.TARGETS_ONLY, "cache=none")
                .main(Deep.class, "6000");
        Recorded trace = jvm.record();

        assertThat(trace.in("walk")).filteredOn(Recorded.Rec::write).hasSize(Deep.PAGES);
        assertThat(trace.catalog.remarks()).anyMatch(remark -> remark.subject().endsWith("Deep$Late"));
    }

    @Test
    void aCompiledLoopInMainIsRecordedWhenTheDelayEnds() throws Exception {
        Jvm jvm = new Jvm(temp, Jvm.NO_COLLECTION)
                .agent("delay=2s", "duration=500ms", Jvm.TARGETS_ONLY)
                .main(Spinning.class);
        Process process = jvm.start();
        try {
            for (int tries = 0; tries < 600 && !stopped(jvm); tries++) {
                Thread.sleep(100);
            }
        } finally {
            Files.createFile(jvm.folder.resolve("stop"));
        }

        assertThat(jvm.await(process).status()).isZero();
        assertThat(jvm.trace().catalog.startMicros()).isGreaterThan(2_000_000);
        assertThat(Sampled.pages(jvm.trace().in("main"))).isGreaterThanOrEqualTo(Spinning.PAGES);
    }

    private static boolean stopped(Jvm jvm) {
        try {
            return !jvm.traces().isEmpty() && jvm.trace().ending.reason().equals(Ending.DURATION);
        } catch (IOException notWholeYet) {
            return false;
        }
    }
}
