package pagetrace.internal.analyzer.input;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pagetrace.internal.trace.Ending;
import pagetrace.internal.trace.catalog.Catalog;
import pagetrace.internal.trace.catalog.Origin;
import pagetrace.internal.trace.catalog.Remark;
import pagetrace.internal.trace.catalog.WatchedPause;
import pagetrace.internal.trace.catalog.WatchedShare;
import pagetrace.internal.trace.header.Header;

/**
 * What a {@code .ptrace} file says about its recording, which other formats do not have.
 *
 * @param threads the number of records by thread id
 * @param offHeapPages counted only when the references are not kept
 */
public record RecordingInfo(
        int version, Header header, Catalog catalog, Ending ending, Map<Long, Long> threads, int offHeapPages) {
    /** The header's detail for references converted from another format, which it names. */
    public static final String FOREIGN = "converted.from";

    /** The header's detail for a part of a trace: the flags that chose it. */
    public static final String SELECTION = "converted.selection";

    /** Null unless the agent watched a share of the pages, in place of probes. */
    public @Nullable WatchedShare sampling() {
        return header.sampled() ? catalog.sampling() : null;
    }

    public long records() {
        return threads.values().stream().mapToLong(Long::longValue).sum();
    }

    public long collectorRecords() {
        return catalog.isCollector(Origin.COLLECTOR_THREAD)
                ? threads.getOrDefault((long) Origin.COLLECTOR_THREAD, 0L)
                : 0;
    }

    /** Why the collector's touches are not in the trace, or null if they are. */
    public @Nullable String collectorMissing() {
        Map<String, String> details = header.details();
        boolean recorded = header.sampled() || details.containsKey(Header.COLLECTOR_WINDOW);
        return details.containsKey(Header.COLLECTOR_MISSING)
                ? details.get(Header.COLLECTOR_MISSING)
                : recorded ? null : "the agent that recorded it could not see them";
    }

    public List<WatchedPause> watchedPauses() {
        return collectorMissing() == null ? catalog.watchedPauses() : List.of();
    }

    /** The pages that pauses left without an object, at the recorded page size, and each as often as it died. */
    public long deadPages() {
        return watchedPauses().stream().mapToLong(pause -> pause.dead().pages()).sum();
    }

    /** The widest window that the collector had beside probes, in pages of 4 KiB, or 0. */
    public int collectorWindow() {
        return watchedPauses().stream().mapToInt(WatchedPause::window).max().orElse(0);
    }

    /** The pauses that lack a part of their records. */
    public long partlyWatchedPauses() {
        return pausesWith(WatchedPause.Coverage.PARTIAL);
    }

    /** The pauses whose later records were estimated from a sample of the pages. */
    public long estimatedPauses() {
        return pausesWith(WatchedPause.Coverage.ESTIMATED);
    }

    private long pausesWith(WatchedPause.Coverage coverage) {
        return watchedPauses().stream()
                .filter(pause -> pause.coverage() == coverage)
                .count();
    }

    /** A program that does all its work in {@code main} has no callers, though its stacks were sampled. */
    public boolean hasStacks() {
        return !catalog.frames().isEmpty()
                || (!header.sampled() && "true".equals(header.details().get("option.stacks")));
    }

    /** Whether the program had been running before the recording began. */
    public boolean startedLate() {
        return Stream.of(Header.ATTACHED, "option.begin", "option.delay").anyMatch(header.details()::containsKey);
    }

    public List<Remark> remarks(String kind) {
        return catalog.remarks().stream()
                .filter(remark -> remark.kind().equals(kind))
                .distinct()
                .toList();
    }

    /** From the start of recording to its end, without the agent's set-up. */
    public long recordedMicros() {
        return Math.max(0, ending.micros() - catalog.startMicros());
    }
}
