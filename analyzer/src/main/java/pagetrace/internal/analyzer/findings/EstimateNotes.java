package pagetrace.internal.analyzer.findings;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import pagetrace.internal.analyzer.input.TraceInfo;
import pagetrace.internal.analyzer.message.Text;
import pagetrace.internal.analyzer.replay.memory.FaultRange;
import pagetrace.internal.trace.option.Sizes;

/** Words that mark a trace's results as estimates, and say how far off they may be. */
public final class EstimateNotes {
    public static final String RANGES =
            "An error range holds the faults of all pages in at least 19 cases of 20 for a total, and in about 9 of 10 for a class. It does not cover another input or load.";

    private EstimateNotes() {}

    public static Optional<String> of(TraceInfo trace) {
        String estimates = "Estimates from a sample of " + Text.digits(100 * trace.sampleRate())
                + "% of the pages: the footprint, and every count below.";
        String least = "The smallest memory that the trace can judge is " + Sizes.format(leastBytes(trace)) + ".";
        if (!trace.recordedByPageTraps()) {
            return trace.isEstimate() ? Optional.of(estimates) : Optional.empty();
        }
        return Optional.of(trace.isEstimate() ? estimates + " " + least : least);
    }

    public static long leastBytes(TraceInfo trace) {
        return (long) TraceInfo.WINDOWS_FOR_ACCURACY * trace.window() * trace.pageSize();
    }

    /** How far below and above the estimate the truth may lie, as in {@code -4/+5%}; empty for an exact count. */
    public static String error(long estimate, @Nullable FaultRange range) {
        if (range == null) {
            return "";
        }
        if (estimate == 0) {
            return "up to " + Text.number(range.high());
        }
        return "-" + (long) Math.ceil(100.0 * (double) (estimate - range.low()) / (double) estimate) + "/+"
                + (long) Math.ceil(100.0 * (double) (range.high() - estimate) / (double) estimate) + "%";
    }
}
