package pagetrace.internal.agent;

import java.io.File;
import java.lang.instrument.Instrumentation;
import jdk.internal.access.SharedSecrets;
import org.jspecify.annotations.Nullable;
import pagetrace.internal.agent.install.ProbeInstaller;
import pagetrace.internal.agent.jvm.AgentThreads;
import pagetrace.internal.agent.options.AgentOptions;
import pagetrace.internal.agent.options.StartException;
import pagetrace.internal.agent.options.Stderr;
import pagetrace.internal.agent.output.RecordingSession;
import pagetrace.internal.agent.protection.PageProtection;
import pagetrace.internal.agent.sample.SampleRecorder;
import pagetrace.internal.agent.sample.SampleSetup;
import pagetrace.internal.trace.Ending;
import pagetrace.internal.trace.option.AttachAnswer;

/**
 * Handles a request to start or stop a recording. If it fails, a JVM that is starting exits with one line that says
 * why, while a JVM that was attached to keeps running.
 */
public final class Agent implements Runnable {
    /** The JDK's last slot, after the application's hooks have finished, so that their accesses are recorded. */
    private static final int SHUTDOWN_SLOT = 9;

    private static @Nullable ProbeInstallation probes;

    private static volatile @Nullable RecordingSession session;
    private static String sessionRequest = "";
    private static boolean hooked;

    private final Request request;
    private final Instrumentation instrumentation;
    private final File jar;

    private Agent(Request request, Instrumentation instrumentation, File jar) {
        this.request = request;
        this.instrumentation = instrumentation;
        this.jar = jar;
    }

    public static void start(String arguments, Instrumentation instrumentation, File jar, boolean attached)
            throws InterruptedException {
        ProbeInstaller.exportInternals(instrumentation);
        Request request = Request.parse(arguments, attached);
        Thread thread = AgentThreads.create("pagetrace-start", new Agent(request, instrumentation, jar));
        // The JVM serves one attached tool at a time. This tool will poll for progress, so the set-up must run on
        // another thread.
        boolean polled = !request.id().isEmpty() && !request.stops();
        if (polled) {
            request.answer(AttachAnswer.preparing(0, 0));
        }
        thread.start();
        if (!polled) {
            thread.join();
        }
    }

    @Override
    public void run() {
        try {
            synchronized (Agent.class) {
                serve();
            }
        } catch (StartException e) {
            request.refuse(e);
        } catch (Throwable e) {
            request.refuse(StartException.failure("cannot record this JVM: " + e));
        }
    }

    private void serve() throws Exception {
        RecordingSession current = session;
        boolean busy = current != null && current.busy();
        if (request.stops()) {
            if (current != null && busy && request.id().equals(sessionRequest)) {
                current.stop(Ending.STOPPED);
            }
            return;
        }
        AgentOptions options = AgentOptions.parse(request.readOptions());
        if (!busy) {
            if (!hooked) {
                SharedSecrets.getJavaLangAccess().registerShutdownHook(SHUTDOWN_SLOT, false, Agent::atExit);
                hooked = true;
            }
            try {
                session = record(options);
            } catch (Throwable problem) {
                PageProtection.release();
                throw problem;
            }
            sessionRequest = request.id();
        } else if (request.attached()) {
            throw StartException.failure("this JVM is being recorded already");
        } else if (!options.quiet()) {
            Stderr.say("already recording this JVM, so the second -javaagent is ignored");
        }
    }

    private RecordingSession record(AgentOptions options) throws Exception {
        if (options.sample() == null) {
            if (probes == null) {
                probes = ProbeInstallation.install(jar, instrumentation, options);
            }
            return probes.record(options, request);
        }
        SampleRecorder recorder = SampleSetup.open(jar, instrumentation, options, request.attached());
        request.answer(AttachAnswer.of(AttachAnswer.State.RECORDING, recorder.path()));
        recorder.start(request::answer);
        return recorder;
    }

    private static void atExit() {
        RecordingSession current = session;
        if (current != null) {
            current.atExit();
        }
    }
}
