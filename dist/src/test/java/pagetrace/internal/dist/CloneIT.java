package pagetrace.internal.dist;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A fresh clone, built against a Maven repository that has the libraries but nothing of ours. */
@Tag("matrix")
class CloneIT {
    private static final String POM = """
            <project>
              <modelVersion>4.0.0</modelVersion>
              <groupId>com.acme</groupId><artifactId>outside</artifactId><version>1</version>
              <properties><maven.compiler.release>17</maven.compiler.release></properties>
              <dependencies>
                <dependency><groupId>pagetrace</groupId><artifactId>pagetrace-analyzer</artifactId><version>%s</version></dependency>
              </dependencies>
              <build><plugins>
                <plugin><artifactId>maven-resources-plugin</artifactId><version>3.5.0</version></plugin>
                <plugin><artifactId>maven-compiler-plugin</artifactId><version>3.16.0</version></plugin>
              </plugins></build>
            </project>
            """;

    private static final String MAVEN = "export MAVEN_OPTS=-Dmaven.repo.local=$PWD/repository; ";

    @TempDir
    static Path folder;

    private static Shell shell;
    private static String firstRun;

    /** The second build has another time zone, locale and umask than this one, so that none can reach the archive. */
    @BeforeAll
    static void cloneRunAndInstall() throws Exception {
        assumeTrue(Files.exists(Shell.CHECKOUT.resolve(".git")), "this is no git checkout");
        shell = new Shell(folder);
        shell.buildApp(0);
        String elsewhere = MAVEN + "umask 077; export TZ=Pacific/Chatham LC_ALL=C; ";
        shell.run(elsewhere + "git clone -q \"$CHECKOUT\" clone && mkdir repository && for group in '"
                + System.getProperty("pagetrace.mavenRepository")
                + "'/*; do [ \"${group##*/}\" = pagetrace ] || ln -s \"$group\" repository/; done");
        firstRun = shell.run(elsewhere + "clone/pagetrace run --policy lru -- java -jar app.jar");
        shell.run(elsewhere + "cd clone && mvn -B -q -Dquick -Dmaven.test.skip -pl dist,maven-plugin -am install");
    }

    @Test
    void theLauncherBuildsWhatItNeedsAndRecordsWithProbes() {
        assertThat(firstRun).contains("building", "the app has 60000", Shell.SUMMARY);
        assertThat(folder.resolve("clone/target/launcher.log")).content().doesNotContainIgnoringCase("spark");
    }

    @Test
    void aChangeThatLeavesTheJarsAsTheyWereIsBuiltOnlyOnce() throws Exception {
        assertThat(shell.run(MAVEN + "touch clone/pom.xml; clone/pagetrace policies lru"))
                .contains("building");
        assertThat(shell.run(MAVEN + "clone/pagetrace policies lru")).doesNotContain("building");
    }

    @Test
    void itRecordsBySamplingToo() throws Exception {
        shell.assumeSampling("clone/agent/target/pagetrace.jar");

        assertThat(shell.run(MAVEN + "clone/pagetrace run --no-report --agent sample=auto -- java -jar app.jar"))
                .contains("the app has 60000", Shell.SUMMARY, Shell.SAMPLED);
    }

    @ParameterizedTest
    @ValueSource(strings = {".tar.gz", ".zip"})
    void itsArchiveIsThisBuildsByteForByte(String format) throws Exception {
        assumeTrue(shell.run("git -C \"$CHECKOUT\" status --porcelain").isEmpty(), "not everything is committed");
        String archive = "dist/target/pagetrace-" + Shell.VERSION + format;

        assertThat(Files.mismatch(folder.resolve("clone").resolve(archive), Shell.CHECKOUT.resolve(archive)))
                .as("the first byte that differs")
                .isEqualTo(-1);
    }

    @Test
    void itInstallsALibraryThatAnOutsideProjectUses() throws Exception {
        String library =
                "repository/pagetrace/pagetrace-analyzer/" + Shell.VERSION + "/pagetrace-analyzer-" + Shell.VERSION;
        assertThat(shell.run("jar tf " + library + "-sources.jar; jar tf " + library + "-javadoc.jar"))
                .contains("pagetrace/Replay.java", "pagetrace/spi/Policy.html");

        Files.writeString(
                Files.createDirectories(folder.resolve("outside/src/main/java")).resolve("Outside.java"), """
                public class Outside {
                    public static void main(String[] args) throws Exception {
                        System.out.println(pagetrace.Replay.of(pagetrace.Trace.parse("1 2 3 4 1 2 5 1 2 3 4 5")).policies("fifo").frames(3).run());
                    }
                }
                """);
        Files.writeString(folder.resolve("outside/pom.xml"), POM.formatted(Shell.VERSION));
        assertThat(
                        shell.run(
                                MAVEN
                                        + "cd outside && mvn -B -q compile org.codehaus.mojo:exec-maven-plugin:3.6.4:java -Dexec.mainClass=Outside"))
                .contains("9 faults");
    }
}
