package pagetrace.internal.analyzer.input;

import org.jspecify.annotations.Nullable;
import pagetrace.internal.analyzer.store.Attribution;
import pagetrace.internal.analyzer.store.References;
import pagetrace.internal.trace.header.Fact;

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
    /** Whether the trace knows the fact, and was loaded with the origins of its references. */
    public boolean attributes(Fact fact) {
        return attribution != null && info.knows(fact);
    }

    @Override
    public void close() {
        references.close();
        if (attribution != null) {
            attribution.close();
        }
    }
}
