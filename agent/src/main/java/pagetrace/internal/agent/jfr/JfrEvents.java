package pagetrace.internal.agent.jfr;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import jdk.jfr.Category;
import jdk.jfr.DataAmount;
import jdk.jfr.Description;
import jdk.jfr.Event;
import jdk.jfr.FlightRecorder;
import jdk.jfr.FlightRecorderListener;
import jdk.jfr.Label;
import jdk.jfr.Name;
import jdk.jfr.Period;
import jdk.jfr.RecordingState;
import jdk.jfr.StackTrace;
import jdk.jfr.Timespan;
import org.jspecify.annotations.Nullable;
import pagetrace.internal.agent.probe.Recording;
import pagetrace.internal.agent.probe.ThreadTracers;
import pagetrace.internal.trace.header.Header;

/** Adds the agent's own events to the user's flight recordings, while there are any. */
public final class JfrEvents implements FlightRecorderListener {
    @Name("pagetrace.WorkingSet")
    @Label("Working Set")
    @Category("pagetrace")
    @Description("The pages that the program touched in a period")
    @Period("1 s")
    @StackTrace(false)
    @SuppressWarnings("UnusedVariable") // JFR reads the fields.
    static final class WorkingSet extends Event {
        @Label("Pages Referenced")
        long pagesReferenced;

        @Label("Pages Modified")
        long pagesModified;

        @Label("Memory Referenced")
        @DataAmount
        long bytesReferenced;

        @Label("Records Written")
        long records;

        @Label("Time Stalled")
        @Description("How long the program's threads waited for the trace's writer, summed")
        @Timespan
        long stalled;
    }

    @Name("pagetrace.Trace")
    @Label("Trace")
    @Category("pagetrace")
    @Description("The trace that is being recorded")
    @Period("endChunk")
    @StackTrace(false)
    @SuppressWarnings("UnusedVariable") // JFR reads the fields.
    static final class Trace extends Event {
        @Label("Page Size")
        @DataAmount
        int pageSize;

        @Label("Window")
        int window;
    }

    private final RecentActivity activity;
    private final Header header;
    private final Set<Long> running = new HashSet<>();
    /** The periodic hooks that are registered with JFR. */
    private final List<Runnable> hooks = new ArrayList<>();

    private @Nullable WorkingSet period;
    private long stalledBefore;
    private boolean registered;

    private JfrEvents(RecentActivity activity, Header header) {
        this.activity = activity;
        this.header = header;
    }

    /** Listens for flight recordings without starting JFR. */
    public static JfrEvents start(RecentActivity activity, Header header) {
        JfrEvents events = new JfrEvents(activity, header);
        FlightRecorder.addListener(events);
        if (FlightRecorder.isInitialized()) {
            for (jdk.jfr.Recording recording :
                    FlightRecorder.getFlightRecorder().getRecordings()) {
                events.recordingStateChanged(recording);
            }
        }
        return events;
    }

    public void stop() {
        FlightRecorder.removeListener(this);
        endPeriod();
        synchronized (activity) {
            activity.watched = false;
            activity.reset();
        }
        for (Runnable hook : List.copyOf(hooks)) {
            FlightRecorder.removePeriodicEvent(hook);
        }
    }

    /** Runs on the thread that changed the recording, which may be the application's. */
    @Override
    public void recordingStateChanged(jdk.jfr.Recording changed) {
        ThreadTracers.mute();
        try {
            if (watch(changed.getId(), changed.getState() == RecordingState.RUNNING)) {
                addPeriodic(WorkingSet.class, this::endPeriod);
                addPeriodic(Trace.class, this::endChunk);
                beginPeriod();
            }
        } finally {
            ThreadTracers.unmute();
        }
    }

    private void addPeriodic(Class<? extends Event> event, Runnable hook) {
        FlightRecorder.addPeriodicEvent(event, hook);
        hooks.add(hook);
    }

    /** Returns whether the events have yet to be registered. */
    private boolean watch(long recording, boolean runs) {
        synchronized (activity) {
            boolean first = runs && running.isEmpty();
            if (runs) {
                running.add(recording);
            } else {
                running.remove(recording);
            }
            activity.watched = !running.isEmpty();
            if (first && registered) {
                beginPeriod();
            }
            boolean wanted = runs && !registered;
            registered |= runs;
            return wanted;
        }
    }

    private void beginPeriod() {
        WorkingSet next = new WorkingSet();
        synchronized (activity) {
            activity.reset();
            stalledBefore = Recording.stalledNanos();
            next.begin();
            period = next;
        }
    }

    private void endPeriod() {
        WorkingSet ended;
        synchronized (activity) {
            ended = period;
            if (ended == null || !activity.watched) {
                return;
            }
            ended.pagesReferenced = activity.referenced;
            ended.pagesModified = activity.modified;
            ended.bytesReferenced = activity.referenced * header.pageSize();
            ended.records = activity.records;
            ended.stalled = Recording.stalledNanos() - stalledBefore;
            beginPeriod();
        }
        ended.commit();
    }

    /** This also gives a recording its last, short period. */
    private void endChunk() {
        if (activity.watched) {
            ThreadTracers.mute();
            try {
                endPeriod();
                Trace trace = new Trace();
                trace.pageSize = header.pageSize();
                trace.window = header.window();
                trace.commit();
            } finally {
                ThreadTracers.unmute();
            }
        }
    }
}
