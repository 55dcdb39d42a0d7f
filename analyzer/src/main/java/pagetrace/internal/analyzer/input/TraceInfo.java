package pagetrace.internal.analyzer.input;

import java.util.List;
import pagetrace.internal.trace.catalog.Catalog;
import pagetrace.internal.trace.catalog.WatchedShare;
import pagetrace.internal.trace.header.Details;
import pagetrace.internal.trace.header.Fact;

/**
 * What reading a trace found out about it.
 *
 * @param compression such as {@code gzip}, or empty
 * @param pages the footprint: the number of distinct pages
 * @param sampleRate the share of the pages that was kept; below 1, the footprint is an estimate. If the agent
 *     took that sample, so are the references and the writes.
 * @param recording for another format, one without threads, names or collections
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
        RecordingInfo recording,
        List<String> warnings,
        Preview preview) {

    /** Below this many times the window, what the agent filtered out starts to matter. */
    public static final int WINDOWS_FOR_ACCURACY = 4;

    /** The agent's window, or 0 for a trace that holds every access. That of a sample is scaled up to all pages. */
    public int window() {
        WatchedShare watchedShare = recording.watchedShare();
        if (watchedShare != null) {
            return (int) Math.min(
                    Integer.MAX_VALUE / WINDOWS_FOR_ACCURACY,
                    Math.max(1, watchedShare.leastBytes() / pageSize / WINDOWS_FOR_ACCURACY));
        }
        return recording.header().window();
    }

    /** Ask this before using what not every trace has. {@link MissingFacts} has the words for a no. */
    public boolean knows(Fact fact) {
        return recording.knows(fact) && !(fact == Fact.ADJACENT_PAGES && isEstimate());
    }

    /** A trace of page traps knows no more accesses than its references. */
    public long accesses() {
        return recordedByPageTraps() ? references : recording.ending().accesses();
    }

    /** Only for what depends on the method itself, such as its cost and its errors. All else asks {@link #knows}. */
    public boolean recordedByPageTraps() {
        return recording.header().recordedByPageTraps();
    }

    public boolean recordedByProbes() {
        return knows(Fact.THREADS_AND_TIMES) && !recordedByPageTraps();
    }

    /** The estimate for all pages, from a count on those of the sample. */
    public long scaled(long count) {
        return isEstimate() ? Math.round((double) count / sampleRate) : count;
    }

    public boolean complete() {
        return recording.ending().complete();
    }

    /** Whether counts are scaled up from a share of the pages. */
    public boolean isEstimate() {
        return sampleRate < 1;
    }

    public long footprintBytes() {
        return (long) pages * pageSize;
    }

    public Catalog catalog() {
        return recording.catalog();
    }

    public Details details() {
        return recording.header().details();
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
