package pagetrace.internal.dist;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The manual's recipe for Gradle, in a real build. */
@Tag("matrix")
class GradleIT {
    /** Gradle listens for lock requests on every interface, so it gets a network that has only loopback. */
    private static final String ISOLATED = "unshare --map-root-user --net sh -c 'ip link set lo up && %s'";

    @TempDir
    Path folder;

    @Test
    void theTestsAreTracedAndGradleItselfIsNot() throws Exception {
        Shell shell = new Shell(folder);
        assumeTrue(
                shell.run(ISOLATED.formatted("gradle --gradle-user-home home --version") + " || true")
                        .matches("(?s).*Gradle ([89]|\\d\\d)\\..*"),
                "needs Gradle 8 or later, ip, and the right to make a network namespace");
        String recipe = Files.readString(Shell.CHECKOUT.resolve("docs/install.md"))
                .replaceFirst("(?s).*```kotlin\n(.*?)```.*", "$1")
                .replace(
                        "/opt/pagetrace/lib",
                        Shell.CHECKOUT.resolve("agent/target").toString());
        Files.writeString(folder.resolve("settings.gradle.kts"), "");
        Files.writeString(folder.resolve("build.gradle.kts"), """
                plugins { java }
                dependencies { testImplementation(files(%s)) }
                tasks.test { useJUnitPlatform() }
                %s""".formatted(junitJars(), recipe));
        Files.writeString(
                Files.createDirectories(folder.resolve("src/test/java")).resolve("FillTest.java"), """
                class FillTest {
                    @org.junit.jupiter.api.Test
                    void fills() {
                        org.junit.jupiter.api.Assertions.assertEquals(0, (new long[4 << 20])[0]);
                    }
                }
                """);

        shell.run(ISOLATED.formatted("gradle --offline --no-daemon --gradle-user-home home test"));

        assertThat(shell.run("ls build/*.ptrace")).hasLineCount(1);
        assertThat(shell.run("java -jar \"$CHECKOUT/analyzer/target/pagetrace-cli.jar\" hotspots build/*.ptrace"
                        + " --by site --top 1"))
                .contains("FillTest.fills");
    }

    private static String junitJars() {
        return Stream.of(System.getProperty("java.class.path").split(File.pathSeparator, -1))
                .filter(jar -> jar.matches(".*/(junit|opentest4j|apiguardian)[^/]*\\.jar"))
                .map(jar -> '"' + jar + '"')
                .collect(Collectors.joining(", "));
    }
}
