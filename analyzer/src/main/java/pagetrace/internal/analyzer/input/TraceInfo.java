package pagetrace.internal.analyzer.input;

import java.util.List;
import org.jspecify.annotations.Nullable;
import pagetrace.internal.trace.catalog.WatchedShare;

/**
 * What reading a trace found out about it.
 *
 * @param compression such as {@code gzip}, or empty
 * @param pages the footprint: the number of distinct pages
 * @param sampleRate the share of the pages that was kept; below 1, the footprint is an estimate. If the agent
 *     took that sample, so are the references and the writes.
 * @param recording null unless the format is ours
 * @param warnings guesses that the reader made, for the user to check
 * @param preview empty unless the references were only counted, as by {@code info}
 */
public record TraceInfo(
        InputFormat format,
        String compression,
        long references,
        long writes,
        int pages,
        double sampleRate,
        int pageSize,
        @Nullable RecordingInfo recording,
        List<String> warnings,
        Preview preview) {

    /** Below this many times the window, what the agent filtered out starts to matter. */
    public static final int WINDOWS_FOR_ACCURACY = 4;

    /** The agent's window, or 0 for a trace that holds every access. That of a sample is scaled up to all pages. */
    public int window() {
        WatchedShare sampling = recording == null ? null : recording.sampling();
        if (sampling != null) {
            return (int) Math.min(
                    Integer.MAX_VALUE / WINDOWS_FOR_ACCURACY,
                    Math.max(1, sampling.leastBytes() / pageSize / WINDOWS_FOR_ACCURACY));
        }
        return recording == null ? 0 : recording.header().window();
    }

    /** A trace of {@link #sampledByAgent} pages knows no more accesses than its references. */
    public long accesses() {
        return recording == null || sampledByAgent()
                ? references
                : recording.ending().accesses();
    }

    /** Whether the agent watched pages in place of probes. Such a trace has the collector, and no classes or hits. */
    public boolean sampledByAgent() {
        return recording != null && recording.header().sampled();
    }

    /** The estimate for all pages, from a count on those of the sample. */
    public long scaled(long count) {
        return sampled() ? Math.round((double) count / sampleRate) : count;
    }

    /** Whether policies can count their time in accesses. */
    public boolean countsAccesses() {
        return recording != null && recording.header().countsAccesses();
    }

    /** Whether the collector's touches were recorded. */
    public boolean hasCollector() {
        return recording != null && recording.collectorMissing() == null;
    }

    public boolean complete() {
        return recording == null || recording.ending().complete();
    }

    public boolean sampled() {
        return sampleRate < 1;
    }

    public long footprintBytes() {
        return (long) pages * pageSize;
    }

    /** Null unless the agent recorded the trace, which then has classes, sites, threads and times. */
    public @Nullable RecordingInfo fromAgent() {
        return recording == null || recording.header().details().containsKey(RecordingInfo.FOREIGN) ? null : recording;
    }

    /** As in {@code csv, gzip}. */
    public String formatAndCompression() {
        return format + (compression.isEmpty() ? "" : ", " + compression);
    }

    TraceInfo compressedWith(String method) {
        return new TraceInfo(
                format, method, references, writes, pages, sampleRate, pageSize, recording, warnings, preview);
    }

    TraceInfo with(Preview start) {
        return new TraceInfo(
                format, compression, references, writes, pages, sampleRate, pageSize, recording, warnings, start);
    }
}
