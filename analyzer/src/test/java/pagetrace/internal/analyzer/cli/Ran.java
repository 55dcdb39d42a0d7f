package pagetrace.internal.analyzer.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import pagetrace.internal.analyzer.cli.console.Streams;

/** What a command printed, and its exit status. */
record Ran(int status, String out, String err) {
    static Ran command(String... args) {
        return withInput(new byte[0], args);
    }

    /** The arguments are split at spaces. */
    static Ran line(String arguments) {
        return command(arguments.split(" ", -1));
    }

    static Ran withInput(byte[] input, String... args) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        StringWriter err = new StringWriter();
        int status = Main.run(
                new Streams(
                        new ByteArrayInputStream(input),
                        out,
                        new PrintWriter(out, false, UTF_8),
                        new PrintWriter(err),
                        false),
                args);
        return new Ran(status, out.toString(UTF_8), err.toString());
    }

    static Ran process(Path directory, String... command) throws IOException, InterruptedException {
        Path out = Files.createTempFile(directory, "out", ".txt");
        Path err = Files.createTempFile(directory, "err", ".txt");
        Process process = new ProcessBuilder(command)
                .directory(directory.toFile())
                .redirectOutput(out.toFile())
                .redirectError(err.toFile())
                .start();
        if (!process.waitFor(5, TimeUnit.MINUTES)) {
            process.destroyForcibly();
            throw new AssertionError("still running: " + List.of(command));
        }
        return new Ran(process.exitValue(), Files.readString(out), Files.readString(err));
    }

    /** Runs the packaged jar with one option for its JVM. */
    static Ran jar(Path directory, String jvmOption, String... args) throws IOException, InterruptedException {
        return process(directory, jarCommand(jvmOption, args));
    }

    static String[] jarCommand(String jvmOption, String... args) {
        Stream<String> java = Stream.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                jvmOption,
                "-jar",
                Path.of(System.getProperty("pagetrace.checkout"), "analyzer/target/pagetrace-cli.jar")
                        .toString());
        return Stream.concat(java, Stream.of(args)).toArray(String[]::new);
    }

    JsonNode json() throws IOException {
        assertThat(status).as(err).isZero();
        return new ObjectMapper().readTree(out);
    }

    /** The output with its line wrapping undone. */
    String prose() {
        return out.replaceAll("\\s+", " ");
    }

    void failed(int expectedStatus, String... parts) {
        assertThat(err.lines())
                .singleElement()
                .asString()
                .startsWith("pagetrace: ")
                .contains(parts);
        assertThat(status).isEqualTo(expectedStatus);
    }
}
