package pagetrace.internal.maven;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import pagetrace.internal.analyzer.message.Failure;

/**
 * The JVM's {@code -javaagent} argument, as it stands in Surefire's {@code argLine}.
 *
 * @param options the agent's, each as {@code name=value} or a list of those
 */
record AgentArgument(Path jar, Path traces, List<String> options) {
    /** The line with this argument at its end, and only there. */
    String addTo(String argLine) {
        String start = "\"-javaagent:" + jar + "=";
        int earlier = argLine.indexOf(start);
        String others = earlier < 0
                ? argLine
                : argLine.substring(0, earlier) + argLine.substring(argLine.indexOf('"', earlier + 1) + 1);
        return (others.strip() + " " + start + allOptions() + "\"").strip();
    }

    private String allOptions() {
        if (jar.toString().matches(".*[=,\"].*")) {
            throw Failure.of("The agent cannot be loaded from " + jar + ": its path may not contain = , or \"");
        }
        List<String> all = new ArrayList<>(options);
        if (given("file")) {
            throw Failure.usage("agentOptions cannot set file: report and check read the traces in " + traces);
        }
        all.add("file=" + traces.toString().replace("%", "%%") + "/test-%p.ptrace");
        if (!given("quiet")) {
            all.add("quiet=true");
        }
        return String.join(",", all);
    }

    private boolean given(String name) {
        return String.join(",", options).matches("(.*,)?\\s*" + name + "\\s*([=,].*)?");
    }
}
