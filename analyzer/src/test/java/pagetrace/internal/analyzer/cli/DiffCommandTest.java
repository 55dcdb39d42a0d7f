package pagetrace.internal.analyzer.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pagetrace.internal.analyzer.Recording;

class DiffCommandTest {
    @TempDir
    Path folder;

    private String trace(String name, int line, String references) throws IOException {
        return new Recording(4096, 0)
                .origin("a.Steady", "a.App", line)
                .references("90 91 92 93 94 95 96")
                .origin("a.Node", "a.App", line + 1)
                .references(references)
                .writeTo(folder.resolve(name));
    }

    @Test
    void theClassAndSiteThatChangedAreNamedThoughLinesMoved() throws IOException {
        String both = trace("a", 10, "1 2 3 1 2 3") + " " + trace("b", 30, "1 2 3 4 1");

        JsonNode json = Ran.line("diff " + both + " --frames 3,4 --output json").json();

        assertThat(json.get("curve").findValuesAsText("faultsB")).containsExactly("12", "11");
        assertThat(json.get("frames").asInt()).isEqualTo(3);
        assertThat(json.get("classes"))
                .extracting(row -> row.get("name").asText() + " " + row.get("faultsA") + " " + row.get("faultsB"))
                .containsExactly("a.Node 3 5");
        assertThat(json.get("sites").findValuesAsText("name")).containsExactly("a.App.run: Node.next");
    }

    @Test
    void theThresholdSetsTheExitStatus() throws IOException {
        String a = trace("a", 10, "1 2 3 1 2 3");
        String b = trace("b", 10, "1 2 3 4 1");

        Ran.line("diff " + a + " " + b + " --frames 3,4 --threshold 19%").failed(1, "at 3 frames", "+20%");
        assertThat(Ran.line("diff " + a + " " + b + " --frames 3,4 --threshold 20%")
                        .status())
                .isZero();
        assertThat(Ran.line("diff " + b + " " + a + " --frames 3,4 --threshold 0%")
                        .status())
                .isZero();
        Ran.line("diff " + a + " " + b + " --threshold 10").failed(2, "such as 5%");
    }

    @Test
    void foreignTracesHaveCurvesAlone() throws IOException {
        Path a = Files.writeString(folder.resolve("a"), "1 2 3 1");

        assertThat(Ran.line("diff " + a + " " + a).prose())
                .contains("Classes and sites are left out", "the same faults at every size");
    }
}
