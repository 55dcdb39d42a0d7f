package pagetrace.internal.maven;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import org.codehaus.plexus.util.cli.CommandLineUtils;
import org.junit.jupiter.api.Test;

class AgentArgumentTest {
    private static AgentArgument in(String folder, String... options) {
        return new AgentArgument(Path.of(folder, "pagetrace.jar"), Path.of(folder), List.of(options));
    }

    @Test
    void mavenSplitsTheLineIntoWhatWasThereAndOneMoreArgument() throws Exception {
        String line = in("/it's 100% mine", "sample=auto").addTo("-Xmx1g \"-Dname=a b\"");

        assertThat(CommandLineUtils.translateCommandline(line))
                .containsExactly(
                        "-Xmx1g",
                        "-Dname=a b",
                        "-javaagent:/it's 100% mine/pagetrace.jar=sample=auto,file=/it's 100%% mine/test-%p.ptrace,quiet=true");
    }

    @Test
    void aSecondRunReplacesTheFirstOnesArgument() {
        String line = in("/a", "window=8,quiet=false").addTo(in("/a").addTo("") + " -ea");

        assertThat(line).isEqualTo("-ea \"-javaagent:/a/pagetrace.jar=window=8,quiet=false,file=/a/test-%p.ptrace\"");
    }

    @Test
    void whatTheAgentWouldMisreadIsRefused() {
        assertThatThrownBy(() -> in("/a,b").addTo("")).hasMessageContaining("may not contain");
        assertThatThrownBy(() -> in("/a", "window=8,file=x").addTo("")).hasMessageContaining("cannot set file");
    }
}
