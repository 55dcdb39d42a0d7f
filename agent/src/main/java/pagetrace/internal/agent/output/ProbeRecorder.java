package pagetrace.internal.agent.output;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import pagetrace.internal.agent.gc.CollectionSource;
import pagetrace.internal.agent.jvm.AgentThreads;
import pagetrace.internal.agent.jvm.HeapLayout;
import pagetrace.internal.agent.jvm.MissingFeatures;
import pagetrace.internal.agent.jvm.NativeLibrary;
import pagetrace.internal.agent.jvm.TraceClock;
import pagetrace.internal.agent.options.AgentOptions;
import pagetrace.internal.agent.options.StartException;
import pagetrace.internal.agent.options.Stderr;
import pagetrace.internal.agent.probe.AllocationSampler;
import pagetrace.internal.agent.probe.Recording;
import pagetrace.internal.agent.probe.StackSampler;
import pagetrace.internal.agent.probe.ThreadTracers;
import pagetrace.internal.agent.probe.base.TickClock;
import pagetrace.internal.agent.protection.CollectorWatch;
import pagetrace.internal.agent.protection.PageProtection;
import pagetrace.internal.trace.Ending;
import pagetrace.internal.trace.TraceWriter;
import pagetrace.internal.trace.catalog.GarbageCollection;
import pagetrace.internal.trace.catalog.Remark;
import pagetrace.internal.trace.header.Header;
import pagetrace.internal.trace.option.AttachAnswer;

/** Runs one recording with probes: opens the file, writes it on a thread of its own, and ends the trace. */
public final class ProbeRecorder implements RecordingSession, Runnable {
    private static final long IDLE_NANOS = 20_000_000;

    /** How often the file is flushed, and so the most that is lost if the JVM is killed. */
    private static final long FLUSH_NANOS = 200_000_000;

    private final AgentOptions options;
    private final Header header;
    private final TraceClock clock;
    private final RecentActivity activity = new RecentActivity();
    private final TraceFile file;
    private final TraceWriter writer;
    private final RingMerger merger;
    private final LongPauses longPauses;
    private final @Nullable CollectorRecords collector;
    private final @Nullable AllocationSamples samples;
    private final Queue<Remark> remarks = new ConcurrentLinkedQueue<>();

    private final Thread thread = AgentThreads.create("pagetrace-writer", this);

    private @Nullable CollectionSource collections;
    private @Nullable JfrEvents flightEvents;
    private @Nullable Owner owner;

    private volatile boolean busy = true;
    private volatile String outcome = Ending.FAILED;

    /** Callbacks to the code that installed the probes. They run on the writer's thread. */
    public interface Owner {
        /** Called just before the trace ends, as the last chance to add to {@link #remarks}. */
        void ending();

        /** Called only if the recording ends before the program does. */
        void removeProbes();

        void done(AttachAnswer answer);
    }

    private ProbeRecorder(AgentOptions options, Header header, TraceClock clock, TraceFile file, CollectorWatch watch) {
        this.header = header;
        this.options = options;
        this.clock = clock;
        this.file = file;
        this.writer = file.writer();
        longPauses = new LongPauses(options);
        Recording.reset();
        Backtraces backtraces = options.stacks() ? Backtraces.ofThisJvm() : null;
        if (options.stacks() && backtraces == null) {
            remarks.add(new Remark(Remark.MISSING, "stacks", "this JVM does not give them"));
        }
        StackSampler.enable(backtraces != null);
        collector = watch.missing() == null
                ? new CollectorRecords(writer, clock, watch, options.pageSize(), longPauses)
                : null;
        samples = header.details().containsKey(Header.ALLOCATION_INTERVAL)
                ? new AllocationSamples(writer.catalog(), options.pageSize())
                : null;
        this.merger =
                new RingMerger(writer, options.window(), clock, activity, remarks, backtraces, collector, samples);
    }

    /** Allocations are sampled unless a reason against it is given. */
    public static ProbeRecorder open(
            AgentOptions options,
            HeapLayout layout,
            boolean attached,
            CollectorWatch watch,
            @Nullable String whyNoSamples)
            throws StartException {
        Map<String, String> details = HeaderDetails.of(options, layout, attached);
        watch.describe(details);
        details.put(
                whyNoSamples == null ? Header.ALLOCATION_INTERVAL : Header.ALLOCATIONS_MISSING,
                whyNoSamples == null ? Integer.toString(AllocationSampler.FIRST_INTERVAL) : whyNoSamples);
        TraceClock clock = TraceClock.startingNow();
        Header header = new Header(options.pageSize(), options.window(), clock.start(), details, true);
        return new ProbeRecorder(options, header, clock, TraceFile.create(options, header), watch);
    }

    /** Any thread may add to these; they go into the trace. */
    public Queue<Remark> remarks() {
        return remarks;
    }

    public TraceClock clock() {
        return clock;
    }

    /**
     * Takes collections from this source, if there is one, and adds the agent's events to the user's flight recordings.
     */
    public void watch(@Nullable CollectionSource source) {
        collections = source;
        if (ModuleLayer.boot().findModule("jdk.jfr").isPresent()) {
            try {
                flightEvents = JfrEvents.start(activity, header);
            } catch (RuntimeException | InternalError | LinkageError e) {
                // JFR does not work in this JVM, so there are no flight recordings to add events to.
            }
        }
    }

    public String path() {
        return file.path().getAbsolutePath();
    }

    @Override
    public boolean busy() {
        return busy;
    }

    @Override
    public void stop(String reason) {
        Recording.stop(reason);
    }

    /** Ends a recording whose set-up failed before {@link #start}. */
    public void abandon(Throwable problem) {
        Recording.fail(problem);
        close();
        stopWatching();
    }

    /**
     * Starts the writer and the clock.
     *
     * @param probeSwitcher null if the probes are real, or else the thread that makes them so
     */
    public void start(Owner probesOwner, @Nullable Thread probeSwitcher) {
        owner = probesOwner;
        remarks.addAll(MissingFeatures.remarks());
        AgentThreads.create("pagetrace-clock", new Ticker(options.duration())).start();
        thread.start();
        Recording.arm(thread, options.delay().toNanos(), probeSwitcher);
        if (options.begin() == null) {
            Recording.beginNow();
        }
    }

    @Override
    public void run() {
        try {
            writeUntilStopped();
            finish();
        } catch (Throwable problem) {
            Recording.fail(problem);
        }
        close();
        try {
            if (!Ending.EXIT.equals(Recording.stopReason())) {
                PageProtection.release();
                requireNonNull(owner).removeProbes();
                ThreadTracers.shrink();
                stopWatching();
                NativeLibrary.returnFreedMemory();
            }
        } catch (Throwable problem) {
            // The probes that remain do nothing.
        } finally {
            busy = false;
            requireNonNull(owner).done(AttachAnswer.ended(summary(), !outcome.equals(Ending.FAILED)));
        }
    }

    private void close() {
        merger.free();
        if (samples != null) {
            samples.free();
        }
        if (collector != null) {
            collector.stop();
            collector.free();
        }
        try {
            if (outcome.equals(Ending.FAILED)) {
                file.fail(Recording.failure());
            }
            writer.close();
        } catch (Throwable problem) {
            // The trace has no end block, so readers report it as cut short.
        }
    }

    private void writeUntilStopped() throws IOException {
        long flushed = System.nanoTime();
        while (Recording.stopReason() == null) {
            try {
                merger.drain();
                if (System.nanoTime() - flushed > FLUSH_NANOS) {
                    flushed = System.nanoTime();
                    merger.releaseEndedThreads();
                    flush();
                }
            } catch (OutOfMemoryError e) {
                // The program has filled its heap, perhaps only for a moment. Every step above can be repeated.
            }
            if (writer.full()) {
                Recording.stop(Ending.MAX_SIZE);
            }
            Thread.interrupted(); // Some programs interrupt every thread they can find, and parking would not wait.
            LockSupport.parkNanos(IDLE_NANOS);
        }
    }

    private void finish() throws IOException {
        merger.drain();
        merger.finishWindows();
        if (samples != null) {
            samples.follow(TickClock.collections(), clock.micros(Recording.stopNanos()));
        }
        String unwatched = collector == null ? null : collector.stop();
        if (unwatched != null) {
            remarks.add(new Remark(Remark.MISSING, Remark.LATER_PAUSES, unwatched));
        }
        writer.flush();
        stopWatching();
        requireNonNull(owner).ending();
        if (Recording.lost() > 0) {
            remarks.add(new Remark(
                    Remark.MISSING, "about " + Recording.lost() + " accesses", "a probe ran out of stack or heap"));
        }
        if (Recording.dropped() > 0) {
            remarks.add(new Remark(
                    Remark.MISSING,
                    "about " + Recording.dropped() + " records",
                    "the agent's writer was held up, as by a lock of the program or a full heap"));
        }
        if (!Recording.started()) {
            remarks.add(new Remark(Remark.MISSING, "all accesses", whyNeverStarted()));
        }
        flush();
        String reason = requireNonNull(Recording.stopReason());
        if (!reason.equals(Ending.FAILED)) {
            NonHeapMemory.describe(
                    writer.catalog(), Recording.started() ? Recording.stopNanos() - Recording.startNanos() : 0);
            outcome = writer.finish(reason, clock.micros(Recording.stopNanos()));
        }
    }

    private void flush() throws IOException {
        merger.copyRemarks();
        CollectionSource source = collections;
        for (GarbageCollection next; source != null && (next = source.peek()) != null; source.remove()) {
            if (whileRecording(next)) {
                writer.catalog().collection(next);
            }
        }
        if (Recording.started()) {
            writer.catalog().recordingStart(clock.micros(Recording.startNanos()));
        }
        writer.flush();
    }

    private void stopWatching() {
        if (flightEvents != null) {
            flightEvents.stop();
            flightEvents = null;
        }
        if (collections != null) {
            collections.finish();
        }
    }

    private boolean whileRecording(GarbageCollection collection) {
        return Recording.started()
                && collection.startMicros() + collection.durationMicros() >= clock.micros(Recording.startNanos())
                && (Recording.stopReason() == null || collection.startMicros() <= clock.micros(Recording.stopNanos()));
    }

    @Override
    public void atExit() {
        Recording.stop(Ending.EXIT);
        AgentThreads.await(thread);
        if (!options.quiet()) {
            Stderr.say(summary());
        }
    }

    private String summary() {
        return file.summary(outcome, Recording.failure(), Recording.started() ? null : whyNeverStarted(), longPauses);
    }

    private String whyNeverStarted() {
        return Recording.begun() ? "the program ended within the delay" : options.begin() + " was never entered";
    }
}
