package pagetrace.internal.analyzer.analysis;

import java.util.List;
import org.jspecify.annotations.Nullable;
import pagetrace.internal.analyzer.input.LoadedTrace;
import pagetrace.internal.analyzer.input.RecordingInfo;
import pagetrace.internal.analyzer.input.TraceInfo;
import pagetrace.internal.analyzer.input.TraceInput;
import pagetrace.internal.analyzer.message.Endings;
import pagetrace.internal.analyzer.message.Failure;
import pagetrace.internal.analyzer.message.Messages;
import pagetrace.internal.analyzer.message.Text;
import pagetrace.internal.analyzer.store.Attribution;
import pagetrace.internal.analyzer.store.References;
import pagetrace.internal.analyzer.store.Storage;
import pagetrace.internal.trace.Ending;
import pagetrace.internal.trace.header.Fact;

/** Reads traces. It refuses one that is empty or damaged, and warns of one that is incomplete. */
public record TraceLoader(TraceInput input, boolean salvage, Storage storage, Messages messages) {
    /** What a command does with one trace. */
    public interface Job {
        void run(LoadedTrace trace) throws InterruptedException;
    }

    /** Returns the exit status. A trace that cannot be used does not cost the others their results. */
    public int forEach(List<TraceSource> sources, Job job) throws InterruptedException {
        return forEach(sources, false, job);
    }

    public int forEach(List<TraceSource> sources, boolean attributed, Job job) throws InterruptedException {
        int status = 0;
        for (TraceSource source : sources) {
            try (LoadedTrace trace = attributed ? loadAttributed(source) : load(source)) {
                job.run(trace);
            } catch (Failure failure) {
                status = Math.max(status, messages.report(failure));
            }
        }
        return status;
    }

    /** Reads to the end and keeps no references, so a trace of any length or state can be described. */
    public TraceInfo describe(TraceSource source) {
        return source.read(input, null, null, messages);
    }

    public LoadedTrace load(TraceSource source) {
        return load(source, null);
    }

    /** With each reference's origin, thread and time, if the agent made the trace. */
    public LoadedTrace loadAttributed(TraceSource source) {
        return load(source, new Attribution(storage));
    }

    private LoadedTrace load(TraceSource source, @Nullable Attribution attribution) {
        References references = new References(storage);
        try {
            TraceInfo trace = source.read(input, references, attribution, messages);
            check(source.name(), trace);
            boolean hasOrigins = trace.knows(Fact.THREADS_AND_TIMES);
            if (attribution != null && !hasOrigins) {
                attribution.close();
            }
            return new LoadedTrace(source.name(), trace, references, hasOrigins ? attribution : null);
        } catch (RuntimeException e) {
            references.close();
            if (attribution != null) {
                attribution.close();
            }
            throw e;
        }
    }

    private void check(String name, TraceInfo trace) {
        RecordingInfo recording = trace.recording();
        String ending = Endings.describe(recording.ending());
        String before = Text.count(trace.references(), "reference") + " before that";
        if (trace.references() == 0) {
            throw Failure.of(name + ": it holds no references"
                    + (trace.complete() ? "; 'pagetrace info' shows how it was recorded" : ": " + ending));
        }
        if (trace.pages() == 0) {
            throw Failure.of(name + ": no page fell in the sample; raise the rate of --sample");
        }
        if (recording.ending().damaged() && !salvage) {
            throw Failure.of(name + ": " + ending + "; --salvage uses the " + before);
        }
        if ((!trace.complete() || recording.ending().reason().equals(Ending.MAX_SIZE))) {
            messages.warn(name + ": " + ending + "; results cover the " + before);
        }
    }
}
