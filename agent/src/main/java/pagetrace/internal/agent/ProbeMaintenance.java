package pagetrace.internal.agent;

import java.lang.instrument.Instrumentation;
import java.lang.instrument.UnmodifiableClassException;
import java.util.concurrent.locks.LockSupport;
import pagetrace.internal.agent.jvm.AgentThreads;
import pagetrace.internal.agent.jvm.CompilerDirectives;
import pagetrace.internal.agent.output.ProbeRecorder;
import pagetrace.internal.agent.probe.JitWarmUp;
import pagetrace.internal.agent.probe.Recording;
import pagetrace.internal.agent.transform.ProbeSwitch;
import pagetrace.internal.agent.transform.ProbedClasses;
import pagetrace.internal.trace.option.AttachAnswer;

/**
 * Looks after the probes of one recording, on a thread of its own. Its work may wait for locks of the application, which
 * the trace's writer must never do.
 */
final class ProbeMaintenance implements Runnable, ProbeRecorder.Owner {
    private static final long PERIOD_NANOS = 100_000_000;

    /** Each allocation that fails costs the program several full collections. */
    private static final long FULL_HEAP_PERIOD_NANOS = 1_000_000_000;

    private static volatile boolean compilationLimited;

    private final Instrumentation instrumentation;
    private final ProbedClasses classes;
    private final ProbeSwitch probeSwitch;
    private final Request request;
    private final Thread thread = AgentThreads.create("pagetrace-upkeep", this);

    private boolean installed;
    private boolean warm;

    ProbeMaintenance(Instrumentation instrumentation, ProbedClasses classes, ProbeSwitch probeSwitch, Request request) {
        this.instrumentation = instrumentation;
        this.classes = classes;
        this.probeSwitch = probeSwitch;
        this.request = request;
    }

    Thread thread() {
        return thread;
    }

    void start() {
        thread.start();
    }

    /** Stops progress reports, which could otherwise overwrite a later answer to the attaching tool. */
    synchronized void installed() {
        installed = true;
        LockSupport.unpark(thread);
    }

    @Override
    public void run() {
        while (Recording.stopReason() == null) {
            long period = PERIOD_NANOS;
            try {
                step();
            } catch (OutOfMemoryError e) {
                // The program has filled its heap, perhaps only for a moment.
                period = FULL_HEAP_PERIOD_NANOS;
            } catch (Throwable problem) {
                Recording.fail(problem);
            }
            Thread.interrupted(); // Some programs interrupt every thread they can find, and parking would not wait.
            LockSupport.parkNanos(period);
        }
    }

    private void step() throws ClassNotFoundException, UnmodifiableClassException {
        if (!reportProgress()) {
            if (probeSwitch.isEmpty() && Recording.due()) {
                probeSwitch.setEmpty(false);
                Recording.start();
            }
            if (!warm && !probeSwitch.isEmpty()) {
                warm = true;
                JitWarmUp.run();
            }
            classes.maintain();
        }
        if (!compilationLimited && classes.rewritesMuch() && Recording.stopReason() == null) {
            compilationLimited = true;
            CompilerDirectives.limit(instrumentation);
        }
    }

    /** Returns whether the probes are still being put in. */
    private synchronized boolean reportProgress() {
        if (!installed && Recording.stopReason() == null) {
            request.answer(classes.progress());
        }
        return !installed;
    }

    @Override
    public void ending() {
        classes.reportMissed();
    }

    @Override
    public void removeProbes() {
        request.answer(AttachAnswer.of(AttachAnswer.State.RESTORING, ""));
        // Wait for the thread to end, or its next step could interfere with the next recording.
        LockSupport.unpark(thread);
        AgentThreads.await(thread);
        classes.uninstall();
    }

    @Override
    public void done(AttachAnswer answer) {
        request.answer(answer);
    }
}
