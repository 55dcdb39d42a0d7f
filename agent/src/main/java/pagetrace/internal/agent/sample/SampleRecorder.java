package pagetrace.internal.agent.sample;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import pagetrace.internal.agent.jvm.AgentThreads;
import pagetrace.internal.agent.jvm.MissingFeatures;
import pagetrace.internal.agent.jvm.NativeLibrary;
import pagetrace.internal.agent.jvm.TraceClock;
import pagetrace.internal.agent.options.AgentOptions;
import pagetrace.internal.agent.options.Stderr;
import pagetrace.internal.agent.output.NonHeapMemory;
import pagetrace.internal.agent.output.RecordingSession;
import pagetrace.internal.agent.output.TraceFile;
import pagetrace.internal.agent.protection.PageProtection;
import pagetrace.internal.agent.protection.PageWatcher;
import pagetrace.internal.trace.Ending;
import pagetrace.internal.trace.catalog.Remark;
import pagetrace.internal.trace.option.AttachAnswer;

/** Runs one sampled recording: starts and stops it, and writes it on a thread of its own. */
public final class SampleRecorder implements RecordingSession, Runnable {
    private static final long IDLE_NANOS = 20_000_000;
    private static final long WRITER_POLL_NANOS = 100_000;

    /** How often the file is flushed, and so the most that is lost if the JVM is killed. */
    private static final long FLUSH_NANOS = 200_000_000;

    private final AgentOptions options;
    private final SamplePlan plan;
    private final TraceClock clock;
    private final TraceFile file;
    private final EventWriter events;
    private final Triggers triggers;
    private final Thread thread = AgentThreads.create("pagetrace-writer", this);
    private Consumer<AttachAnswer> whenDone = answer -> {};

    private volatile boolean writerRuns;
    private volatile boolean begun;
    private volatile long beginNanos;
    private volatile boolean started;
    private volatile long startNanos;
    private volatile @Nullable String stopReason;
    private volatile long stopNanos;
    private volatile @Nullable Object failure;
    private volatile String outcome = Ending.FAILED;
    private volatile boolean busy = true;

    SampleRecorder(
            AgentOptions options,
            SamplePlan plan,
            TraceClock clock,
            TraceFile file,
            EventWriter events,
            Triggers triggers) {
        this.options = options;
        this.plan = plan;
        this.clock = clock;
        this.file = file;
        this.events = events;
        this.triggers = triggers;
    }

    public String path() {
        return file.path().getAbsolutePath();
    }

    /** When every page is open again and the trace has ended, {@code done} gets a summary. */
    public void start(Consumer<AttachAnswer> done) {
        whenDone = done;
        try {
            triggers.install(this);
            if (!PageWatcher.takeStacks(options.stacks())) {
                file.writer().catalog().remark(new Remark(Remark.MISSING, "stacks", "this JVM does not give them"));
            }
            for (Remark remark : MissingFeatures.remarks()) {
                file.writer().catalog().remark(remark);
            }
            thread.start();
        } catch (Throwable problem) {
            fail(problem);
            run();
            return;
        }
        // Until the writer runs, the library would take its touches for the program's.
        while (!writerRuns && thread.isAlive()) {
            LockSupport.parkNanos(WRITER_POLL_NANOS);
        }
        if (options.begin() == null) {
            begin();
        }
    }

    /** Called on the thread that has entered the method {@code begin}. */
    void begin() {
        if (!begun) {
            synchronized (this) {
                beginNanos = begun ? beginNanos : System.nanoTime();
                begun = true;
                startIfDue();
            }
        }
    }

    /** Called on the thread that has entered the method {@code end}. */
    void end() {
        if (started && stopReason == null) {
            stop(Ending.END_METHOD);
        }
    }

    /** The cause is an exception or a sentence. */
    synchronized void fail(Object cause) {
        if (failure == null) {
            failure = cause;
            stop(Ending.FAILED);
        }
    }

    private synchronized void startIfDue() {
        if (begun
                && !started
                && stopReason == null
                && System.nanoTime() - beginNanos >= options.delay().toNanos()) {
            startNanos = System.nanoTime();
            String problem = plan.start();
            started = problem == null;
            if (problem != null) {
                fail(problem);
            }
        }
    }

    @Override
    public synchronized void stop(String reason) {
        if (stopReason == null) {
            stopNanos = System.nanoTime();
            PageWatcher.stop();
            stopReason = reason;
        }
    }

    @Override
    public boolean busy() {
        return busy;
    }

    @Override
    public void run() {
        writerRuns = true;
        try {
            writeUntilStopped();
            finish();
        } catch (Throwable problem) {
            fail(problem);
        }
        try {
            close();
            if (!Ending.EXIT.equals(stopReason)) {
                PageProtection.release();
                PageWatcher.takeStacks(false);
                triggers.remove();
                NativeLibrary.returnFreedMemory();
            }
        } catch (Throwable problem) {
            // The triggers that remain do nothing.
        } finally {
            busy = false;
            whenDone.accept(AttachAnswer.ended(summary(), !outcome.equals(Ending.FAILED)));
        }
    }

    private void writeUntilStopped() throws IOException {
        long flushed = System.nanoTime() - FLUSH_NANOS;
        while (stopReason == null) {
            try {
                startIfDue();
                drain();
                if (System.nanoTime() - flushed >= FLUSH_NANOS) {
                    flushed = System.nanoTime();
                    file.writer().flush();
                }
            } catch (OutOfMemoryError e) {
                // The program has filled its heap, perhaps only for a moment. Every step above can be repeated.
            }
            Duration duration = options.duration();
            if (file.writer().full()) {
                stop(Ending.MAX_SIZE);
            } else if (started && duration != null && System.nanoTime() - startNanos >= duration.toNanos()) {
                stop(Ending.DURATION);
            } else {
                Thread.interrupted(); // Some programs interrupt every thread they can find, and parking would not wait.
                LockSupport.parkNanos(IDLE_NANOS);
            }
        }
    }

    private void drain() throws IOException {
        if (started) {
            file.writer().catalog().recordingStart(clock.micros(startNanos));
            PageWatcher.checkHandler();
            events.drain();
            String cause = PageWatcher.failure();
            if (cause != null) {
                fail(cause);
            }
        }
    }

    private void finish() throws IOException {
        drain();
        if (!started && failure == null) {
            file.writer().catalog().remark(new Remark(Remark.MISSING, "all accesses", whyNeverStarted()));
        }
        file.writer().flush();
        if (failure == null) {
            NonHeapMemory.describe(file.writer().catalog(), started ? stopNanos - startNanos : 0);
            outcome = file.writer().finish(requireNonNull(stopReason), clock.micros(stopNanos));
        }
    }

    private void close() {
        events.free();
        try {
            if (outcome.equals(Ending.FAILED)) {
                file.fail(failure);
            }
            file.writer().close();
        } catch (IOException e) {
            // The trace has no end block, so readers report it as cut short.
        }
    }

    @Override
    public void atExit() {
        stop(Ending.EXIT);
        LockSupport.unpark(thread);
        AgentThreads.await(thread);
        if (!options.quiet()) {
            Stderr.say(summary());
        }
    }

    private String summary() {
        return file.summary(outcome, failure, started ? null : whyNeverStarted(), events.longPauses());
    }

    private String whyNeverStarted() {
        return begun ? "the program ended within the delay" : options.begin() + " was never entered";
    }
}
