package pagetrace.internal.analyzer.findings;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import pagetrace.internal.analyzer.input.MissingFacts;
import pagetrace.internal.analyzer.input.RecordingInfo;
import pagetrace.internal.analyzer.input.TraceInfo;
import pagetrace.internal.analyzer.message.Text;
import pagetrace.internal.trace.catalog.Remark;
import pagetrace.internal.trace.header.Fact;
import pagetrace.internal.trace.option.Sizes;

/** What results say about the collector's part in a trace from the agent. */
public final class CollectorNotes {
    private static final String KEEP_ALL = "With collector=true, the agent sets no time limit on a pause.";

    private CollectorNotes() {}

    /** What is missing of its touches, and what is estimated. */
    public static List<String> gaps(TraceInfo trace) {
        return Stream.concat(missing(trace).stream(), estimated(trace.recording()).stream())
                .toList();
    }

    /** Nothing if the trace has all of the collector's pauses. */
    public static Optional<String> missing(TraceInfo trace) {
        if (trace.knows(Fact.THREADS_AND_TIMES) && !trace.knows(Fact.COLLECTOR)) {
            return Optional.of(MissingFacts.sentence(trace, Fact.COLLECTOR)
                    + " Its pauses often cause a third of a JVM's faults.");
        }
        RecordingInfo recording = trace.recording();
        Optional<String> stopped = recording.remarks(Remark.MISSING).stream()
                .filter(remark -> remark.subject().equals(Remark.LATER_PAUSES))
                .findFirst()
                .map(remark -> "The collector's later pauses are not in the trace: " + remark.reason() + ".");
        return stopped.isPresent() || recording.partlyWatchedPauses() == 0
                ? stopped
                : Optional.of(
                        "The collector has more faults than these: it trapped too often to be watched to the end of "
                                + Text.count(recording.partlyWatchedPauses(), "pause") + ". " + KEEP_ALL);
    }

    /** Nothing unless a pause was too long to watch every page in it. */
    private static Optional<String> estimated(RecordingInfo recording) {
        return recording.estimatedPauses() == 0
                ? Optional.empty()
                : Optional.of("The collector's faults in " + Text.count(recording.estimatedPauses(), "long pause")
                        + " are estimated from a sample of the pages. " + KEEP_ALL);
    }

    /** Nothing unless the collector has records beside those of probes. */
    public static Optional<String> window(RecordingInfo recording) {
        return recording.collectorWindow() == 0
                ? Optional.empty()
                : Optional.of("The collector had up to " + Sizes.format(4096L * recording.collectorWindow())
                        + " open at once, so in less memory it has more faults than these. Its hits are not counted.");
    }
}
