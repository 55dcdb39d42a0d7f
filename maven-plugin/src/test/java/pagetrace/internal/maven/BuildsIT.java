package pagetrace.internal.maven;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pagetrace.Trace;

/** Recording and reporting in real builds, in a folder with a space in its name. */
class BuildsIT {
    private static final String TWO_FORKS = """
            <plugin>
              <artifactId>maven-surefire-plugin</artifactId>
              <configuration><forkCount>2</forkCount><reuseForks>false</reuseForks><argLine>@{argLine} -ea</argLine></configuration>
            </plugin>
            """;

    /** Saves each fork a few seconds. */
    private static final String QUICKLY = " -Dpagetrace.policies=lru -Dpagetrace.cache=\"$XDG_CACHE_HOME/pagetrace\"";

    private Project project;

    @BeforeEach
    void create(@TempDir Path root) throws IOException {
        project = Project.in(root);
    }

    @AfterEach
    void removeLinks() throws IOException {
        project.removeLinks();
    }

    @Test
    @Tag("matrix")
    void everyForkOfEveryModuleIsTracedBesideJacocoAndSkippedTestsLeaveNothing() throws Exception {
        String plugin = Project.fromManual("maven.md", "<plugin>");
        project.write("pom.xml", """
                <project>
                  <modelVersion>4.0.0</modelVersion>
                  <groupId>com.acme</groupId><artifactId>all</artifactId><version>1</version><packaging>pom</packaging>
                  <modules><module>first</module><module>last</module><module>untested</module></modules>
                  <build><plugins>%s</plugins></build>
                </project>
                """.formatted(plugin));
        project.module("first", Project.JACOCO + plugin, "OneTest");
        project.module("last", plugin + Project.JACOCO + TWO_FORKS, "OneTest", "TwoTest");
        project.module("untested", plugin);

        String log = project.succeeds("mvn verify -Dpagetrace.maxMemory=1g" + QUICKLY);

        assertThat(log).contains("in 1 trace ", "in 2 traces ", TraceFolder.NO_TESTS);
        assertTraced("first/target/pagetrace", 1);
        assertTraced("last/target/pagetrace", 2);
        for (String module : List.of("first", "last")) {
            assertCovered(module);
            for (Path trace : project.files(module + "/target/pagetrace", ".ptrace")) {
                assertThat(Path.of(trace.toString().replace(".ptrace", ".html")))
                        .content()
                        .contains("Table.sum");
            }
        }

        assertThat(project.succeeds("mvn verify -DskipTests -pl last")).contains(TraceFolder.NO_TESTS);
        assertThat(project.files("last/target/pagetrace", ".ptrace")).isEmpty();
        assertThat(project.files("last/target/pagetrace", ".html")).isEmpty();
    }

    @Test
    @Tag("matrix")
    void theRecipesThatLeaveThePomAloneKeepJacocoAndTheArgLine() throws Exception {
        project.module(".", Project.JACOCO, "OneTest");
        String agent = Project.CHECKOUT.resolve("agent/target").toString();

        project.succeeds(
                Project.fromManual("install.md", "maven.surefire.debug").strip().replace("/opt/pagetrace/lib", agent)
                        + " jacoco:report");

        assertTraced("target", 1);
        assertCovered(".");

        String log = project.succeeds(
                Project.fromManual("maven.md", ":prepare-agent test").strip() + QUICKLY);

        assertThat(log).contains("jacoco.exec");
        assertTraced("target/pagetrace", 1);
        assertThat(project.files("target/pagetrace", ".html")).hasSize(1);
    }

    private void assertTraced(String folder, int forks) throws IOException {
        assertThat(project.files(folder, ".ptrace")).hasSize(forks);
        for (Path file : project.files(folder, ".ptrace")) {
            try (Trace trace = Trace.read(file)) {
                assertThat(trace.complete()).isTrue();
                assertThat(trace.pages()).as("the matrix and more").isGreaterThan(6144);
            }
        }
    }

    /** The columns after the class are its missed and its covered instructions. Only its constructor never runs. */
    private void assertCovered(String module) throws IOException {
        assertThat(project.read(module + "/target/site/jacoco/jacoco.csv")).containsPattern(",Table,3,[1-9]\\d,");
    }
}
