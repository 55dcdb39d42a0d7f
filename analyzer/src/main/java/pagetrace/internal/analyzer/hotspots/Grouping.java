package pagetrace.internal.analyzer.hotspots;

import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import pagetrace.internal.analyzer.input.LoadedTrace;
import pagetrace.internal.analyzer.input.RecordingInfo;
import pagetrace.internal.trace.header.Header;

/** What hotspots are grouped by. */
public enum Grouping {
    CLASS,
    FIELD,
    SITE,
    THREAD,

    /** The nearest line of the application, from sampled stacks. */
    CALLER,

    /** The whole sampled stack, outermost first. */
    STACK,
    /** The application's line that made the object touched, from sampled objects. */
    ALLOCATION;

    /** Whether the trace tells what this view groups by. */
    public boolean suits(LoadedTrace trace) {
        return switch (this) {
            case THREAD -> true;
            case CLASS, FIELD -> trace.hasClasses();
            case ALLOCATION -> trace.hasClasses() && whyNoAllocations(trace) == null;
            default -> trace.hasSites();
        };
    }

    /** Why the trace does not follow sampled objects, as a clause, or null if it does. */
    public static @Nullable String whyNoAllocations(LoadedTrace trace) {
        RecordingInfo recording = trace.info().fromAgent();
        if (recording == null) {
            return "only the agent records them";
        }
        Map<String, String> details = recording.header().details();
        if (details.containsKey(Header.ALLOCATION_INTERVAL)) {
            return null;
        }
        return trace.info().sampledByAgent()
                ? "only probes see them; record without the agent's option sample"
                : details.getOrDefault(Header.ALLOCATIONS_MISSING, "the agent that recorded it did not sample them");
    }

    public boolean sampled() {
        return this == CALLER || this == STACK || this == ALLOCATION;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
