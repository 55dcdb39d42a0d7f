package pagetrace.internal.agent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pagetrace.internal.trace.Ending;
import pagetrace.internal.trace.header.Detail;
import pagetrace.targets.Moving;

/** Where traps do not work as on Linux, no heap page is closed. */
@Tag("harm")
class SandboxIT {
    private static final String[] GVISOR = {"runsc", "--rootless", "--network=none", "do", "--force-overlay=false"};

    @TempDir
    Path temp;

    @BeforeEach
    void needsTheLibrary() throws IOException {
        Sampled.assumeBuilt();
    }

    private static boolean gvisorWorks() throws InterruptedException {
        try {
            ProcessBuilder trial = new ProcessBuilder(GVISOR).redirectError(ProcessBuilder.Redirect.DISCARD);
            trial.command().add("true");
            return trial.start().waitFor() == 0;
        } catch (IOException notInstalled) {
            return false;
        }
    }

    private void assertNoPageIsClosed(String reason, String... sandbox) throws Exception {
        Recorded probed = new Jvm(temp, "-Xmx128m")
                .agent(Jvm.TARGETS_ONLY)
                .main(Moving.class)
                .behind(sandbox)
                .record();
        Jvm.Exit sampled = new Jvm(temp, "-Xmx128m")
                .agent("sample=auto")
                .main(Moving.class)
                .behind(sandbox)
                .run();

        assertThat(probed.ending.reason()).isEqualTo(Ending.EXIT);
        assertThat(probed.in("after")).isNotEmpty();
        assertThat(probed.header.details().get(Detail.COLLECTOR_MISSING)).contains(reason);
        assertThat(sampled.status()).isEqualTo(1);
        assertThat(sampled.err().lines()).singleElement().asString().contains("cannot use sample", reason);
    }

    @Test
    void underGvisor() throws Exception {
        assumeTrue(gvisorWorks(), "gVisor's runsc is not installed, or does not run here");
        assertNoPageIsClosed("gVisor", GVISOR);
    }

    @Test
    void whereASignalDoesNotTellAWriteFromARead() throws Exception {
        assertNoPageIsClosed("does not tell a write", Sampled.onSystem("no-write-bit"));
    }
}
