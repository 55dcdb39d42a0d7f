package pagetrace.internal.maven;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Someone's Maven project. Its local repository shares the user's libraries, but has this build's pagetrace. */
record Project(Path folder, Path repository) {
    static final Path CHECKOUT =
            Path.of(System.getProperty("pagetrace.checkout")).normalize();
    static final String VERSION = System.getProperty("pagetrace.version");

    static final String JACOCO = """
            <plugin>
              <groupId>org.jacoco</groupId><artifactId>jacoco-maven-plugin</artifactId><version>0.8.16</version>
              <executions><execution><goals><goal>prepare-agent</goal><goal>report</goal></goals></execution></executions>
            </plugin>
            """;

    private static final String POM = """
            <project>
              <modelVersion>4.0.0</modelVersion>
              <groupId>com.acme</groupId><artifactId>%s</artifactId><version>1</version>
              <properties>
                <maven.compiler.release>17</maven.compiler.release>
                <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
                <argLine>-Xms128m -Xmx128m -XX:+UseSerialGC -Dkept=yes</argLine>
              </properties>
              <dependencies>
                <dependency><groupId>org.junit.jupiter</groupId><artifactId>junit-jupiter</artifactId><version>5.14.4</version><scope>test</scope></dependency>
              </dependencies>
              <build>
                <pluginManagement><plugins>
                  <plugin><artifactId>maven-resources-plugin</artifactId><version>3.5.0</version></plugin>
                  <plugin><artifactId>maven-compiler-plugin</artifactId><version>3.16.0</version></plugin>
                  <plugin><artifactId>maven-surefire-plugin</artifactId><version>3.6.1</version></plugin>
                  <plugin><artifactId>maven-jar-plugin</artifactId><version>3.5.1</version></plugin>
                </plugins></pluginManagement>
                <plugins>%s</plugins>
              </build>
            </project>
            """;

    static Project in(Path root) throws IOException {
        Path repository = Files.createDirectories(root.resolve("repository"));
        try (Stream<Path> groups = Files.list(Path.of(System.getProperty("pagetrace.mavenRepository")))) {
            for (Path group : groups.filter(path -> !path.endsWith("pagetrace")).toList()) {
                Files.createSymbolicLink(repository.resolve(group.getFileName()), group);
            }
        }
        install(repository, "pagetrace-parent", "pom.xml", ".pom");
        for (String module : List.of("trace", "analyzer", "maven-plugin")) {
            String artifact = "pagetrace-" + module;
            install(repository, artifact, module + "/pom.xml", ".pom");
            install(repository, artifact, module + "/target/" + artifact + "-" + VERSION + ".jar", ".jar");
        }
        return new Project(Files.createDirectories(root.resolve("my project")), repository);
    }

    /** JUnit would print a warning for each link that it finds in its temporary folder. */
    void removeLinks() throws IOException {
        try (Stream<Path> groups = Files.list(repository)) {
            for (Path link : groups.filter(Files::isSymbolicLink).toList()) {
                Files.delete(link);
            }
        }
    }

    private static void install(Path repository, String artifact, String file, String extension) throws IOException {
        Path folder = Files.createDirectories(repository.resolve(Path.of("pagetrace", artifact, VERSION)));
        Files.copy(CHECKOUT.resolve(file), folder.resolve(artifact + "-" + VERSION + extension));
    }

    /** The first block of code on a page of the manual that contains the text. */
    static String fromManual(String page, String text) throws IOException {
        return Pattern.compile("(?s)```\\w+\n(.*?)```")
                .matcher(Files.readString(CHECKOUT.resolve("docs").resolve(page)))
                .results()
                .map((MatchResult block) -> block.group(1))
                .filter(block -> block.contains(text))
                .findFirst()
                .orElseThrow();
    }

    /** A module with the class {@code Table}, which sums a matrix of 24 MiB along its rows, and tests of it. */
    void module(String path, String plugins, String... tests) throws IOException {
        write(path + "/pom.xml", POM.formatted(path.equals(".") ? "app" : path, plugins));
        write(path + "/src/main/java/Table.java", """
                public class Table {
                    public static long sum() {
                        int[][] cells = new int[6144][1024];
                        long sum = 0;
                        for (int i = 0; i < 6144 * 32; i++) {
                            sum += cells[i / 32][i % 32] + 1;
                        }
                        return sum;
                    }
                }
                """);
        for (String test : tests) {
            write(path + "/src/test/java/" + test + ".java", """
                    import static org.junit.jupiter.api.Assertions.assertEquals;

                    class %s {
                        @org.junit.jupiter.api.Test
                        void sums() {
                            assertEquals("yes", System.getProperty("kept"));
                            assertEquals(6144 * 32, Table.sum());
                        }
                    }
                    """.formatted(test));
        }
    }

    void write(String path, String text) throws IOException {
        Files.createDirectories(folder.resolve(path).getParent());
        Files.writeString(folder.resolve(path), text);
    }

    String read(String path) throws IOException {
        return Files.readString(folder.resolve(path));
    }

    List<Path> files(String path, String extension) throws IOException {
        if (!Files.isDirectory(folder.resolve(path))) {
            return List.of();
        }
        try (Stream<Path> files = Files.list(folder.resolve(path))) {
            return files.filter(file -> file.toString().endsWith(extension)).toList();
        }
    }

    String succeeds(String command) throws IOException, InterruptedException {
        return run(command, 0);
    }

    String fails(String command) throws IOException, InterruptedException {
        return run(command, 1);
    }

    private String run(String command, int status) throws IOException, InterruptedException {
        Path log = folder.resolveSibling("build.log");
        ProcessBuilder builder = new ProcessBuilder("sh", "-c", command.replaceFirst("mvn ", "exec mvn -B "))
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile());
        builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
        builder.environment().put("MAVEN_OPTS", "-XX:TieredStopAtLevel=1 -Dmaven.repo.local=../repository");
        builder.environment().merge("PATH", System.getProperty("pagetrace.mavenHome") + "/bin", (a, b) -> b + ":" + a);
        Process maven = builder.start();
        try {
            boolean ended = maven.waitFor(10, TimeUnit.MINUTES);
            String output = new String(Files.readAllBytes(log), UTF_8);
            assertThat(ended ? maven.exitValue() : -1).as(output).isEqualTo(status);
            return output;
        } finally {
            maven.descendants().forEach(ProcessHandle::destroyForcibly);
            maven.destroyForcibly();
        }
    }
}
