package pagetrace.internal.analyzer.record;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import pagetrace.internal.analyzer.message.Failure;
import pagetrace.internal.analyzer.message.Messages;
import pagetrace.internal.analyzer.message.Progress;
import pagetrace.internal.trace.option.AttachAnswer;
import pagetrace.internal.trace.option.Times;

/**
 * Records a running JVM for a while.
 *
 * @param duration as the agent takes it, such as {@code 30s}
 */
public record Attachment(long pid, String duration, List<String> agentOptions) {
    /** Returns the exit status, once the JVM has its own code back. */
    public int record(Messages messages) throws InterruptedException {
        long millis =
                Failure.parsing("--duration: ", () -> Times.parse(duration)).toMillis();
        Failure.requireAtLeast("--duration, in milliseconds,", millis, 1);
        if (ModuleLayer.boot().findModule("jdk.attach").isEmpty()) {
            throw Failure.of("attach needs a JDK, and this Java has no module jdk.attach; set JAVA_HOME");
        }

        List<String> options = new ArrayList<>(agentOptions);
        options.add("duration=" + duration);
        options.add("quiet=true");
        Path agent = JarLocator.agent();
        TargetProcess.check(pid, agent);
        try (AttachedRecording recording = new AttachedRecording(pid, agent)) {
            String file = recording.start(String.join(",", options), messages);
            messages.say("recording process " + pid + " for " + duration);
            return await(recording, file, millis, messages);
        } catch (IOException e) {
            throw Failure.of("cannot attach to process " + pid, e);
        }
    }

    private int await(AttachedRecording recording, String file, long millis, Messages messages)
            throws InterruptedException {
        CountDownLatch reported = new CountDownLatch(1);
        Runtime.getRuntime().addShutdownHook(new Thread(() -> stop(recording, reported, messages)));
        try {
            Optional<AttachAnswer> end;
            try (Progress progress = messages.progress("Recording", millis)) {
                end = recording.awaitEnd(progress);
            }
            messages.say(end.map(AttachAnswer::text)
                    .orElse("process " + pid + " has ended; next: pagetrace analyze " + file));
            return end.filter(answer -> answer.state() == AttachAnswer.State.INCOMPLETE)
                            .isPresent()
                    ? Failure.FAILED
                    : 0;
        } finally {
            reported.countDown();
        }
    }

    /** On Ctrl-C or a kill. Should this fail, the recording still ends when its time is up. */
    private static void stop(AttachedRecording recording, CountDownLatch reported, Messages messages) {
        try {
            if (reported.getCount() > 0) {
                recording.stop();
                reported.await(1, TimeUnit.MINUTES);
            }
        } catch (IOException | InterruptedException e) {
            messages.say("could not stop the recording early: " + e.getMessage());
        }
    }
}
