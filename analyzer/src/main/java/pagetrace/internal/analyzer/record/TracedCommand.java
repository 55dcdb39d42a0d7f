package pagetrace.internal.analyzer.record;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import pagetrace.internal.analyzer.message.Failure;
import pagetrace.internal.analyzer.message.Messages;

/** Runs a command so that each JVM in it is recorded. */
public final class TracedCommand {
    private static final String TOOL_OPTIONS = "JAVA_TOOL_OPTIONS";

    /** The command's exit status, and the paths of the traces that its JVMs wrote. */
    public record Outcome(int status, List<String> traces) {}

    private final Messages messages;
    private final List<String> agentOptions;

    public TracedCommand(Messages messages, List<String> agentOptions) {
        this.messages = messages;
        this.agentOptions = agentOptions;
    }

    /** With {@code outputToStderr}, the command's standard output does not mix with results that a program will parse. */
    public Outcome run(List<String> command, boolean outputToStderr) throws InterruptedException {
        try {
            Path index = Files.createTempFile("pagetrace", ".index");
            index.toFile().deleteOnExit();
            ProcessBuilder builder = withAgent(command, index).inheritIO();
            if (outputToStderr) {
                builder.redirectOutput(ProcessBuilder.Redirect.PIPE);
            }
            int status = await(builder.start(), index, outputToStderr);
            return new Outcome(status, traces(index));
        } catch (IOException e) {
            throw Failure.of("cannot run " + command.get(0), e.getCause() instanceof IOException cause ? cause : e);
        }
    }

    /** {@code java} itself gets an argument. Anything else gets the environment variable, which the JVM announces. */
    private ProcessBuilder withAgent(List<String> command, Path index) {
        List<String> options = new ArrayList<>(agentOptions);
        options.add("index=" + index);
        if (options.stream().noneMatch(option -> option.matches("(.*,)?quiet\\b.*"))) {
            options.add("quiet=true");
        }
        String agent = "-javaagent:" + JarLocator.agent() + "=" + String.join(",", options);
        ProcessBuilder builder = new ProcessBuilder(new ArrayList<>(command));
        if (new File(command.get(0)).getName().matches("javaw?(\\.exe)?")) {
            builder.command().add(1, agent);
        } else {
            builder.environment()
                    .merge(
                            TOOL_OPTIONS,
                            '"' + agent.replace("\"", "\"'\"'\"") + '"',
                            (theirs, ours) -> theirs + " " + ours);
        }
        return builder;
    }

    private int await(Process process, Path index, boolean outputToStderr) throws IOException, InterruptedException {
        Thread onSignal = new Thread(() -> stop(process, index));
        Runtime.getRuntime().addShutdownHook(onSignal);
        if (outputToStderr) {
            process.getInputStream().transferTo(System.err);
        }
        int status = process.waitFor();
        try {
            Runtime.getRuntime().removeShutdownHook(onSignal);
        } catch (IllegalStateException shuttingDown) {
            // No analysis is to start now; the JVM halts when the hook is done.
            Thread.currentThread().join();
        }
        return status;
    }

    /** On Ctrl-C or a kill, lets the command end its traces and says where they are. */
    private void stop(Process process, Path index) {
        process.toHandle().destroy();
        try {
            process.waitFor();
            traces(index).forEach(trace -> messages.say("stopped; next: pagetrace analyze " + trace));
        } catch (IOException | InterruptedException e) {
            messages.say("stopped; the traces could not be listed: " + e);
        }
    }

    private static List<String> traces(Path index) throws IOException {
        Path here = Path.of("").toAbsolutePath();
        return Files.readAllLines(index).stream()
                .map(Path::of)
                .map(trace -> (trace.startsWith(here) ? here.relativize(trace) : trace).toString())
                .toList();
    }
}
