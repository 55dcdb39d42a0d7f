package pagetrace.internal.agent.gc;

import java.io.IOException;
import java.lang.instrument.Instrumentation;
import java.lang.reflect.Field;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.BitSet;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.TimeZone;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntSupplier;
import jdk.jfr.FlightRecorder;
import jdk.jfr.FlightRecorderListener;
import jdk.jfr.RecordingState;
import jdk.jfr.consumer.EventStream;
import jdk.jfr.consumer.RecordingFile;
import org.jspecify.annotations.Nullable;
import pagetrace.internal.agent.jvm.AgentThreads;
import pagetrace.internal.agent.jvm.TraceClock;
import pagetrace.internal.trace.GarbageCollection;
import pagetrace.internal.trace.Remark;

/**
 * Collections from a flight recording of our own. They are streamed, about a second late, so that a killed JVM's trace
 * has them. At exit the last ones are read from the recording itself.
 */
final class JfrCollections implements CollectionSource, FlightRecorderListener {
    /** How long the recording keeps events. It only has to cover the stream's delay and its longest pause. */
    private static final Duration KEPT = Duration.ofMinutes(1);

    private static final String ZONE_PROPERTY = "user.timezone";
    private static final int LOG_WARNING = 4;
    private static final int LOG_OFF = 6;

    private final jdk.jfr.Recording recording = new jdk.jfr.Recording();
    private final TraceClock clock;
    private final Queue<GarbageCollection> found = new ConcurrentLinkedQueue<>();
    private final Queue<Remark> remarks;

    /** Changes whenever a collection may have begun. */
    private final IntSupplier stamp;

    private final int stampAtStart;
    private final JfrStreamPauser pauser;
    private final BitSet seen = new BitSet();

    private volatile @Nullable EventStream stream;
    private volatile boolean stopped;

    private JfrCollections(TraceClock clock, Queue<Remark> remarks, IntSupplier stamp) {
        this.clock = clock;
        this.remarks = remarks;
        this.stamp = stamp;
        stampAtStart = stamp.getAsInt();
        pauser = new JfrStreamPauser(stamp);
    }

    static CollectionSource start(
            Instrumentation instrumentation, TraceClock clock, Queue<Remark> remarks, IntSupplier stamp) {
        boolean usedByProgram = FlightRecorder.isInitialized();
        boolean zoneWasOpen = System.getProperty(ZONE_PROPERTY) == null;
        JfrCollections watcher = new JfrCollections(clock, remarks, stamp);
        if (!usedByProgram) {
            silenceHousekeeping(instrumentation);
        }
        watcher.recording.setName("pagetrace");
        JfrAssembler.EVENTS.forEach(watcher.recording::enable);
        watcher.recording.setMaxAge(KEPT);
        FlightRecorder.addListener(watcher);
        watcher.recording.start();
        if (zoneWasOpen) {
            // JFR names its files by the local time, which would fix the zone before the application can choose one.
            TimeZone.setDefault(null);
            System.clearProperty(ZONE_PROPERTY);
        }
        AgentThreads.create("pagetrace-collections", watcher::streamUntilStopped)
                .start();
        if (!usedByProgram) {
            JfrPeriodicTask.guard();
        }
        return watcher;
    }

    @Override
    public long flightRecording() {
        return recording.getId();
    }

    @Override
    public @Nullable GarbageCollection peek() {
        return found.peek();
    }

    @Override
    public void remove() {
        found.remove();
    }

    /** When the program fills its heap, JFR's periodic task would log that on the program's standard output. */
    private static void silenceHousekeeping(Instrumentation instrumentation) {
        Module jfr = FlightRecorder.class.getModule();
        instrumentation.redefineModule(
                jfr,
                Set.of(),
                Map.of(),
                Map.of("jdk.jfr.internal", Set.of(JfrCollections.class.getModule())),
                Set.of(),
                Map.of());
        try {
            Class<?> tags = Class.forName("jdk.jfr.internal.LogTag");
            Object system = tags.getField("JFR_SYSTEM").get(null);
            Field level = tags.getDeclaredField("tagSetLevel");
            level.setAccessible(true);
            if (level.getInt(system) == LOG_WARNING) {
                level.setInt(system, LOG_OFF);
            }
        } catch (ReflectiveOperationException e) {
            // A JDK that logs otherwise keeps its log.
        }
    }

    private void streamUntilStopped() {
        while (!stopped) {
            try (EventStream events = EventStream.openRepository()) {
                stream = events;
                JfrAssembler assembler = new JfrAssembler(clock, this::add);
                events.setStartTime(clock.start());
                JfrAssembler.EVENTS.forEach(name -> events.onEvent(name, assembler::accept));
                events.onFlush(assembler::publishWhole);
                events.onFlush(pauser::await);
                events.onError(problem -> closeStream());
                if (!stopped) {
                    events.start();
                }
            } catch (IOException | RuntimeException | LinkageError | VirtualMachineError e) {
                // Most likely the program has filled its heap. A new stream starts over with what the recording keeps.
            }
            LockSupport.parkNanos(1_000_000_000);
        }
    }

    /** Stopping the recording here and reading it would race with JFR's shutdown hook, which deletes it. */
    @Override
    public void finish() {
        pauser.end();
        for (long deadline = System.nanoTime() + JfrStreamPauser.STREAM_DELAY_NANOS;
                !stopped && System.nanoTime() - deadline < 0; ) {
            LockSupport.parkNanos(10_000_000);
        }
        stopped = true;
        closeStream();
        FlightRecorder.removeListener(this);
        recording.close();
    }

    private void closeStream() {
        EventStream events = stream;
        if (events != null) {
            events.close();
        }
    }

    /** At exit this runs in JFR's shutdown hook, the last moment at which the recording can be read. */
    @Override
    public void recordingStateChanged(jdk.jfr.Recording changed) {
        if (!stopped && changed.getId() == recording.getId() && changed.getState() == RecordingState.STOPPED) {
            try {
                if (stamp.getAsInt() != stampAtStart) {
                    readBack();
                }
            } catch (IOException | RuntimeException | LinkageError | VirtualMachineError e) {
                remarks.add(
                        new Remark(Remark.MISSING, "the last collections", "JFR's recording could not be read: " + e));
            } finally {
                stopped = true;
            }
        }
    }

    private void readBack() throws IOException {
        Path dump = Files.createTempFile("pagetrace", ".jfr");
        try {
            recording.dump(dump);
            JfrAssembler assembler = new JfrAssembler(clock, this::add);
            try (RecordingFile events = new RecordingFile(dump)) {
                while (events.hasMoreEvents()) {
                    assembler.accept(events.readEvent());
                }
            }
            assembler.publishAll();
        } finally {
            Files.deleteIfExists(dump);
        }
    }

    private synchronized void add(GarbageCollection collection) {
        if (!seen.get((int) collection.id())) {
            found.add(collection);
            seen.set((int) collection.id());
        }
    }
}
