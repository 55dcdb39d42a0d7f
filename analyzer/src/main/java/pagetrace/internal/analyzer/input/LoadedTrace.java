package pagetrace.internal.analyzer.input;

import org.jspecify.annotations.Nullable;
import pagetrace.internal.analyzer.store.Attribution;
import pagetrace.internal.analyzer.store.References;

/**
 * A trace that has been read, under the name that output gives it.
 *
 * @param attribution null unless it was asked for and the agent made the trace
 */
public record LoadedTrace(
        String name,
        TraceInfo info,
        References references,
        @Nullable Attribution attribution) implements AutoCloseable {
    /** Whether its references come with their classes. */
    public boolean hasClasses() {
        return attribution != null && !info.sampledByAgent();
    }

    /** Whether they come with their sites, which a trace of watched pages has from its stacks. */
    public boolean hasSites() {
        RecordingInfo recording = info.fromAgent();
        return attribution != null
                && recording != null
                && (!info.sampledByAgent() || !recording.catalog().frames().isEmpty());
    }

    @Override
    public void close() {
        references.close();
        if (attribution != null) {
            attribution.close();
        }
    }
}
