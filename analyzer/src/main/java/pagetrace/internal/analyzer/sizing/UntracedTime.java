package pagetrace.internal.analyzer.sizing;

import java.time.Duration;
import org.jspecify.annotations.Nullable;
import pagetrace.internal.analyzer.input.RecordingInfo;
import pagetrace.internal.analyzer.input.TraceInfo;
import pagetrace.internal.trace.header.Detail;
import pagetrace.internal.trace.header.Fact;

/** How long the recorded part of a program takes without the agent. A slowdown is a share of this. */
public record UntracedTime(double seconds, Source source) {
    /** Probes slow the benchmarks' applications down by 2.3 to 5 times, and by this much as a geometric mean. */
    public static final double PROBE_SLOWDOWN = 3.4;

    /** What it takes to trap on a page and open it. */
    public static final int TRAP_MICROS = 12;

    /** Where the time comes from. */
    public enum Source {
        GIVEN,
        PROBES,
        PAGE_TRAPS
    }

    public static UntracedTime given(Duration time) {
        return new UntracedTime((double) time.toMillis() / 1e3, Source.GIVEN);
    }

    /** Null for a trace without times, or a part of a trace. */
    public static @Nullable UntracedTime estimate(TraceInfo trace) {
        RecordingInfo recording = trace.recording();
        if (!trace.knows(Fact.THREADS_AND_TIMES)
                || recording.recordedMicros() == 0
                || trace.details().has(Detail.SELECTION)) {
            return null;
        }
        double recorded = (double) recording.recordedMicros();
        long traps = trace.recordedByPageTraps() ? recording.records() : recording.collectorRecords();
        // Threads can trap at the same time, so the traps may add up to more time than has passed.
        double withoutTraps = Math.max(recorded / 2, recorded - (double) traps * TRAP_MICROS) / 1e6;
        return trace.recordedByPageTraps()
                ? new UntracedTime(withoutTraps, Source.PAGE_TRAPS)
                : new UntracedTime(withoutTraps / PROBE_SLOWDOWN, Source.PROBES);
    }
}
