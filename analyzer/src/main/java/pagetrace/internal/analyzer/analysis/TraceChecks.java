package pagetrace.internal.analyzer.analysis;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import pagetrace.internal.analyzer.input.LoadedTrace;
import pagetrace.internal.analyzer.input.MissingFacts;
import pagetrace.internal.analyzer.input.TraceInfo;
import pagetrace.internal.analyzer.message.Failure;
import pagetrace.internal.analyzer.message.Messages;
import pagetrace.internal.analyzer.message.Text;
import pagetrace.internal.trace.header.Fact;
import pagetrace.internal.trace.option.Sizes;

/** Refuses a trace that cannot answer a question, and warns where the answer would mislead. */
final class TraceChecks {
    private TraceChecks() {}

    /** The need is a clause, such as "bound needs exact counts". */
    static void require(LoadedTrace trace, Fact fact, String need) {
        if (!trace.info().knows(fact)) {
            throw Failure.of(trace.name() + ": " + need + ", and " + MissingFacts.clause(trace.info(), fact));
        }
    }

    static void checkWarmup(String name, long references, long warmup) {
        if (warmup >= references) {
            throw Failure.of(name + ": a warm-up of " + Text.number(warmup) + " leaves none of its "
                    + Text.count(references, "reference") + " to count");
        }
    }

    /** Warns if so few frames are too few for the widest window among the traces. */
    static void warnIfInexact(int frames, List<LoadedTrace> traces, Messages messages) {
        TraceInfo trace = Collections.max(
                        traces, Comparator.comparingInt(each -> each.info().window()))
                .info();
        long accurate = (long) TraceInfo.WINDOWS_FOR_ACCURACY * trace.window();
        if (frames < accurate && trace.recordedByPageTraps()) {
            messages.warn(
                    "results below " + Sizes.format(accurate * trace.pageSize())
                            + " are inexact: that is the smallest memory that this trace can judge; record with a smaller window");
        } else if (frames < accurate) {
            messages.warn("results below " + Text.count(accurate, "frame") + " (" + TraceInfo.WINDOWS_FOR_ACCURACY
                    + " x the window of " + trace.window()
                    + ") are inexact; record with a smaller window, or window=0");
        }
    }

    static void checkWarmup(LoadedTrace trace, long warmup) {
        checkWarmup(trace.name(), trace.info().references(), warmup);
    }
}
