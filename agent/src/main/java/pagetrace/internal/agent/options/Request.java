package pagetrace.internal.agent.options;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import jdk.internal.vm.VMSupport;
import pagetrace.internal.trace.option.AttachAnswer;

/**
 * What the agent was loaded for, and the means to answer the tool that loaded it. {@code pagetrace attach} puts
 * {@code request=ID,} or {@code stop=ID} in front of the options, and reads the answers from the JVM's agent
 * properties. The JVM takes only about 1,000 bytes of options, so it may give {@code @FILE} in their place.
 *
 * @param id empty if nobody reads answers
 */
public record Request(String id, boolean stops, boolean attached, String options) {
    public static Request parse(String arguments, boolean attached) {
        boolean stops = arguments.startsWith("stop=");
        if (!attached || !(stops || arguments.startsWith("request="))) {
            return new Request("", false, attached, arguments);
        }
        int end = arguments.indexOf(',') < 0 ? arguments.length() : arguments.indexOf(',');
        return new Request(arguments.substring(arguments.indexOf('=') + 1, end), stops, true, arguments.substring(end));
    }

    public String readOptions() throws IOException {
        if (id.isEmpty() || !options.startsWith(",@")) {
            return options;
        }
        try (InputStream in = new FileInputStream(options.substring(2))) {
            return new String(in.readAllBytes(), UTF_8);
        }
    }

    public void refuse(StartException problem) {
        if (id.isEmpty()) {
            Stderr.say(problem.getMessage());
        }
        if (!attached) {
            Runtime.getRuntime().halt(problem.status());
        }
        answer(AttachAnswer.of(
                problem.isUsage() ? AttachAnswer.State.BAD_OPTIONS : AttachAnswer.State.CANNOT_START,
                problem.getMessage()));
    }

    public void answer(AttachAnswer answer) {
        if (!id.isEmpty()) {
            VMSupport.getAgentProperties().setProperty(AttachAnswer.property(id), answer.encode());
        }
    }
}
