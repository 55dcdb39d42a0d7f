package pagetrace.internal.analyzer.record;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import pagetrace.internal.analyzer.message.Messages;

/**
 * One of the bundled workloads.
 *
 * @param arguments its name, and perhaps a size and a seed; none for the default demonstration
 */
public record DemoWorkload(List<String> arguments) {
    private static final List<String> DEFAULT = List.of("h2", "5000");

    /** Prints the workloads' names, and returns the exit status. */
    public static int list() throws IOException, InterruptedException {
        return runUntraced(List.of("--list"));
    }

    /** A bad argument is reported by the workload, before there is any trace. */
    public TracedCommand.Outcome record(List<String> agentOptions, Messages messages)
            throws IOException, InterruptedException {
        List<String> chosen = arguments.isEmpty() ? DEFAULT : arguments;
        int checked =
                runUntraced(Stream.concat(Stream.of("--check"), chosen.stream()).toList());
        if (checked != 0) {
            return new TracedCommand.Outcome(checked, List.of());
        }
        messages.say("recording the workload '" + String.join(" ", chosen) + "'");
        List<String> command = command(chosen);
        if (arguments.isEmpty()) {
            // A collector that sizes its young generation by the clock would give every run another footprint.
            command.add(1, "-Xmn48m");
        }
        return new TracedCommand(messages, agentOptions).run(command, true);
    }

    private static int runUntraced(List<String> arguments) throws IOException, InterruptedException {
        return new ProcessBuilder(command(arguments)).inheritIO().start().waitFor();
    }

    private static List<String> command(List<String> arguments) {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-jar",
                JarLocator.workloads().toString()));
        command.addAll(arguments);
        return command;
    }
}
