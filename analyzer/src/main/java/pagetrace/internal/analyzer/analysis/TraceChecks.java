package pagetrace.internal.analyzer.analysis;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import pagetrace.internal.analyzer.input.LoadedTrace;
import pagetrace.internal.analyzer.input.RecordingInfo;
import pagetrace.internal.analyzer.input.TraceInfo;
import pagetrace.internal.analyzer.message.Failure;
import pagetrace.internal.analyzer.message.Messages;
import pagetrace.internal.analyzer.message.Text;
import pagetrace.internal.trace.option.Sizes;

/** Refuses a trace that cannot answer a question, and warns where the answer would mislead. */
final class TraceChecks {
    private TraceChecks() {}

    static RecordingInfo requireAgent(LoadedTrace trace, String what) {
        RecordingInfo recording = trace.info().fromAgent();
        if (recording == null) {
            throw Failure.of(trace.name() + ": " + what + " needs classes, sites, threads or times, and "
                    + (trace.info().recording() == null
                            ? "the format " + trace.info().format()
                            : "a trace converted from another format")
                    + " has none; only the agent records them");
        }
        return recording;
    }

    static void checkWarmup(String name, long references, long warmup) {
        if (warmup >= references) {
            throw Failure.of(name + ": a warm-up of " + Text.number(warmup) + " leaves none of its "
                    + Text.count(references, "reference") + " to count");
        }
    }

    /** Throws if the agent sampled the trace. The reason is a clause, such as "bound needs exact counts". */
    static void refuseSampled(LoadedTrace trace, String what) {
        if (trace.info().sampledByAgent()) {
            throw Failure.of(trace.name() + ": " + what
                    + ", and this trace has only a sample of the pages; record without the agent's option sample");
        }
    }

    /** Warns if so few frames are too few for the widest window among the traces. */
    static void warnIfInexact(int frames, List<LoadedTrace> traces, Messages messages) {
        TraceInfo trace = Collections.max(
                        traces, Comparator.comparingInt(each -> each.info().window()))
                .info();
        long accurate = (long) TraceInfo.WINDOWS_FOR_ACCURACY * trace.window();
        if (frames < accurate && trace.sampledByAgent()) {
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
