package pagetrace.internal.analyzer.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipFile;

/** A program of a test's own, compiled in a folder and run under the packaged agent. */
record TracedProgram(Path folder, String mainClass) {
    private static final Path AGENT = Path.of(System.getProperty("pagetrace.checkout"), "agent/target/pagetrace.jar");

    static TracedProgram compile(Path folder, String mainClass, String source, String... compilerOptions)
            throws IOException {
        Files.createDirectories(folder);
        Path file = Files.writeString(folder.resolve(mainClass.replaceAll(".*\\.", "") + ".java"), source);
        String[] arguments = Stream.concat(
                        Stream.of(compilerOptions), Stream.of("-d", folder.toString(), file.toString()))
                .toArray(String[]::new);
        assertThat(javax.tools.ToolProvider.getSystemJavaCompiler().run(null, null, null, arguments))
                .isZero();
        return new TracedProgram(folder, mainClass);
    }

    static void assumeNativeLibrary() throws IOException {
        try (ZipFile jar = new ZipFile(AGENT.toFile())) {
            assumeTrue(
                    jar.getEntry("native/linux-amd64/libpagetrace.so") != null,
                    "the agent was built without a C compiler");
        }
    }

    /** Returns the trace's path. The flags are split at spaces. */
    String record(String flags, String agentOptions, String... arguments) throws IOException, InterruptedException {
        Path trace = Files.createTempFile(folder, "run", ".ptrace");
        List<String> command = new ArrayList<>(List.of(Path.of(System.getProperty("pagetrace.tracedJdk"), "bin", "java")
                .toString()));
        command.addAll(List.of(flags.split(" ", -1)));
        command.addAll(List.of("-javaagent:" + AGENT + "=file=" + trace + "," + agentOptions, mainClass));
        command.addAll(List.of(arguments));
        Ran ran = Ran.process(folder, command.toArray(String[]::new));
        assertThat(ran.status()).as(ran.err()).isZero();
        return trace.toString();
    }
}
