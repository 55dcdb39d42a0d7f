package pagetrace.internal.agent;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.tools.attach.VirtualMachine;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import pagetrace.internal.trace.Ending;
import pagetrace.internal.trace.catalog.Site;
import pagetrace.targets.Moving;
import pagetrace.targets.Outlasting;
import pagetrace.targets.ProtectedJna;
import pagetrace.targets.Spinning;

/** Beside tools that change the JVM's imports or its signal handler too, both they and the agent work. */
class OtherToolsIT {
    private static final String PROBES = "include=pagetrace.targets.*";

    @TempDir
    Path temp;

    @BeforeEach
    void needsTheLibrary() throws IOException {
        Sampled.assumeBuilt();
    }

    private static void assertWholeWithTheCollector(Recorded trace) throws IOException {
        assertThat(trace.ending.reason()).as(trace.ending.detail()).isEqualTo(Ending.EXIT);
        assertThat(trace.catalog.remarks()).isEmpty();
        assertThat(trace.where(site -> site.kind() == Site.Kind.COLLECTOR)).isNotEmpty();
    }

    @Tag("harm")
    @ParameterizedTest
    @ValueSource(strings = {PROBES, "sample=auto"})
    void asyncProfilerThatWasLoadedFirstWritesItsProfile(String options) throws Exception {
        Jvm jvm = profiled().agent(options).main(Moving.class);

        assertWholeWithTheCollector(jvm.record());
        assertThat(jvm.folder.resolve("profile")).isNotEmptyFile();
    }

    @Test
    @Tag("harm")
    void soDoesItAfterAnAttachHasEnded() throws Exception {
        Jvm jvm = profiled()
                .with("-XX:+EnableDynamicAgentLoading", "-XX:+StartAttachListener")
                .main(Spinning.class);
        Process process = jvm.start();
        try {
            while (process.isAlive() && !Files.exists(Path.of("/tmp/.java_pid" + process.pid()))) {
                Thread.sleep(20);
            }
            VirtualMachine attached = VirtualMachine.attach("" + process.pid());
            attached.loadAgent(Jvm.AGENT.toString(), "sample=auto,quiet,duration=100ms");
            attached.detach();
            while (process.isAlive() && !jvm.trace().ending.complete()) {
                Thread.sleep(50);
            }
        } finally {
            Files.createFile(jvm.folder.resolve("stop"));
        }

        assertThat(jvm.await(process).status()).isZero();
        assertThat(jvm.trace().references).isPositive();
        assertThat(jvm.folder.resolve("profile")).content().contains("Spinning.main");
    }

    @Tag("harm")
    @ParameterizedTest
    @ValueSource(strings = {PROBES, "sample=auto"})
    void jnasProtectedModeByItsProperty(String options) throws Exception {
        Jvm jvm = jna(options).with("-Djna.protected=true").main(ProtectedJna.class);

        assertThat(jvm.run()).isEqualTo(new Jvm.Exit(0, "protected true\n", ""));
        assertWholeWithTheCollector(jvm.trace());
    }

    @Tag("harm")
    @ParameterizedTest
    @ValueSource(strings = {PROBES, "sample=auto"})
    void jnasProtectedModeFromCodeStillCatchesARealFault(String options) throws Exception {
        Jvm jvm = jna(options).main(ProtectedJna.class, "fault");

        assertThat(jvm.run()).isEqualTo(new Jvm.Exit(0, "Invalid memory access\nprotected true\n", ""));
        assertWholeWithTheCollector(jvm.trace());
    }

    @ParameterizedTest
    @ValueSource(strings = {PROBES, "sample=auto"})
    void afterARecordingJniHasItsOwnFunctionsAgain(String options) throws Exception {
        Jvm jvm = new Jvm(temp, "--enable-native-access=ALL-UNNAMED")
                .agent("quiet", options, "end=pagetrace.targets.Outlasting::recorded")
                .main(Outlasting.class, Sampled.LIBRARY);

        assertThat(jvm.run()).isEqualTo(new Jvm.Exit(0, "4\n0\n", ""));
    }

    private Jvm profiled() throws IOException {
        Path profiler = temp.resolve("libasyncProfiler.so");
        try (InputStream in = OtherToolsIT.class.getResourceAsStream("/linux-x64/libasyncProfiler.so")) {
            Files.copy(in, profiler);
        }
        return new Jvm(temp, "-Xmx256m", "-agentpath:" + profiler + "=start,event=itimer,collapsed,file=profile");
    }

    private Jvm jna(String options) throws IOException {
        return new Jvm(temp, "-Xmx96m", "--enable-native-access=ALL-UNNAMED", "-Djna.tmpdir=" + temp)
                .agent("quiet", options)
                .using("jna");
    }
}
