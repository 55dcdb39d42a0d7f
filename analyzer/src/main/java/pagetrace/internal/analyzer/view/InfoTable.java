package pagetrace.internal.analyzer.view;

import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import pagetrace.internal.analyzer.findings.CollectorNotes;
import pagetrace.internal.analyzer.findings.EstimateNotes;
import pagetrace.internal.analyzer.input.InputFormat;
import pagetrace.internal.analyzer.input.MissingFacts;
import pagetrace.internal.analyzer.input.Preview;
import pagetrace.internal.analyzer.input.RecordingInfo;
import pagetrace.internal.analyzer.input.TraceInfo;
import pagetrace.internal.analyzer.message.Endings;
import pagetrace.internal.analyzer.message.Text;
import pagetrace.internal.analyzer.output.TextDocument;
import pagetrace.internal.trace.catalog.GarbageCollection;
import pagetrace.internal.trace.catalog.Remark;
import pagetrace.internal.trace.catalog.WatchedShare;
import pagetrace.internal.trace.header.Detail;
import pagetrace.internal.trace.header.Details;
import pagetrace.internal.trace.header.Fact;
import pagetrace.internal.trace.header.Header;
import pagetrace.internal.trace.option.Sizes;

/** {@code info} for people. */
public final class InfoTable {
    private static final int LABEL_WIDTH = 13;
    private static final int LISTED = 5;

    private final BiConsumer<String, String> lines;

    public InfoTable(TextDocument document) {
        this((label, text) -> document.item(label, LABEL_WIDTH, text));
    }

    /** Takes each line's label, which is empty to go on with the last, and its text. */
    public InfoTable(BiConsumer<String, String> lines) {
        this.lines = lines;
    }

    public void print(String name, TraceInfo trace) {
        RecordingInfo recording = trace.recording();
        String about = trace.recordedByPageTraps() ? "about " : "";
        line(
                "Trace",
                name + " (" + trace.formatAndCompression()
                        + (trace.format() == InputFormat.PTRACE ? ", version " + recording.version() : "") + ")");
        line(
                "References",
                about + Text.number(trace.references()) + ", " + Text.percent(trace.writes(), trace.references())
                        + " of them writes");
        line(
                "Footprint",
                about + Text.count(trace.pages(), "page") + " of "
                        + Sizes.format(trace.pageSize()) + ", "
                        + Sizes.format(trace.footprintBytes())
                        + (recording.offHeapPages() == 0
                                ? ""
                                : "; " + Text.number(recording.offHeapPages()) + " of them off the heap"));
        if (trace.format() == InputFormat.PTRACE
                && (trace.details().has(Detail.CONVERTED_FROM)
                        || trace.details().has(Detail.SELECTION))) {
            details("Converted", "converted.", trace.details());
        }
        if (trace.knows(Fact.THREADS_AND_TIMES)) {
            WatchedShare watchedShare = recording.watchedShare();
            if (watchedShare != null) {
                sample(trace, recording, watchedShare);
            } else if (trace.recordedByProbes()) {
                probes(trace, recording);
            }
            collector(trace, recording);
            threads(trace, recording);
            collections(recording.catalog().collections());
            circumstances(recording);
            remarks("Skipped", recording.remarks(Remark.SKIPPED_METHOD), "");
            remarks(
                    "Interpreted",
                    recording.remarks(Remark.INTERPRETED_METHOD),
                    "These ran slowly; -XX:-DontCompileHugeMethods lets the JVM compile them.");
            remarks("Missing", recording.remarks(Remark.MISSING), "");
        }
    }

    /** Shows how the file's first lines were understood. */
    void print(Preview preview) {
        for (int i = 0; i < preview.columns().size(); i++) {
            line(i == 0 ? "Columns" : "", preview.columns().get(i));
        }
        for (Preview.Line line : preview.lines()) {
            if (line.number() == 0) {
                line("Starts with", meaning(line));
            } else {
                line("Line " + line.number(), line.text());
                line("", "-> " + meaning(line));
            }
        }
    }

    /** As in {@code read 7, 8; write 9}. */
    private static String meaning(Preview.Line line) {
        StringBuilder text = new StringBuilder();
        List<Preview.Reference> references = line.references();
        for (int i = 0; i < references.size(); i++) {
            boolean write = references.get(i).write();
            boolean same = i > 0 && references.get(i - 1).write() == write;
            text.append(same ? ", " : (i > 0 ? "; " : "") + (write ? "write " : "read "))
                    .append(references.get(i).page());
        }
        return references.isEmpty() ? "no reference" : text + (line.more() ? ", ..." : "");
    }

    private void probes(TraceInfo trace, RecordingInfo recording) {
        line(
                "Accesses",
                Text.number(trace.accesses())
                        + (trace.window() == 0
                                ? ", all recorded"
                                : ", filtered with a window of " + Text.count(trace.window(), "page")
                                        + (trace.knows(Fact.HITS) ? ", whose hits are counted" : "")));
        line(
                "Origins",
                Text.count(recording.catalog().classes().size(), "class") + ", touched at "
                        + Text.count(recording.catalog().sites().size(), "site"));
    }

    private void sample(TraceInfo trace, RecordingInfo recording, WatchedShare watchedShare) {
        line(
                "Sample",
                Text.digits(100 * watchedShare.share()) + "% of the heap's pages: "
                        + Text.count(recording.records(), "record") + " on "
                        + Text.count(Math.round(trace.pages() * watchedShare.share()), "page") + ", with a window of "
                        + Text.number(watchedShare.window()));
        line("", "the smallest memory that it can judge is " + Sizes.format(EstimateNotes.leastBytes(trace)));
        line(
                "",
                "it lacks " + MissingFacts.names(trace, Fact.CLASSES, Fact.LINES, Fact.HITS, Fact.MEMORY_OFF_THE_HEAP));
    }

    private void collector(TraceInfo trace, RecordingInfo recording) {
        if (!trace.knows(Fact.COLLECTOR)) {
            line("Collector", "not in the trace: " + MissingFacts.reason(trace, Fact.COLLECTOR));
            return;
        }
        line(
                "Collector",
                Text.percent(recording.collectorRecords(), recording.records()) + " of the references"
                        + (recording.collectorWindow() == 0
                                ? ""
                                : ", in " + Text.count(recording.watchedPauses().size(), "pause")
                                        + " with a window of up to "
                                        + Text.count(recording.collectorWindow(), "page")));
        CollectorNotes.gaps(trace).forEach(note -> line("", note));
        if (recording.deadPages() > 0) {
            line("", "its pauses left " + Text.count(recording.deadPages(), "page") + " dead in all");
        }
    }

    private void threads(TraceInfo trace, RecordingInfo recording) {
        line("Threads", Text.number(recording.threads().size()));
        list(
                "",
                recording.threads().entrySet().stream()
                        .sorted(Map.Entry.<Long, Long>comparingByValue()
                                .reversed()
                                .thenComparing(Map.Entry.comparingByKey()))
                        .map(thread -> recording.catalog().threadLabel(thread.getKey()) + ": "
                                + Text.count(trace.scaled(thread.getValue()), "reference"))
                        .toList());
    }

    private void collections(List<GarbageCollection> collections) {
        long paused =
                collections.stream().mapToLong(GarbageCollection::pauseMicros).sum();
        long live = collections.stream()
                .mapToLong(GarbageCollection::heapAfter)
                .max()
                .orElse(0);
        line(
                "Collections",
                collections.isEmpty()
                        ? "0"
                        : Text.number(collections.size()) + ", pausing for " + Text.time(paused) + " in all"
                                + (live == 0 ? "" : "; at most " + Sizes.format(live) + " in use after one"));
    }

    private void circumstances(RecordingInfo recording) {
        Header header = recording.header();
        long before = recording.catalog().startMicros();
        boolean waits = header.details().waited();
        line(
                "Started",
                header.start().plus(before, ChronoUnit.MICROS).truncatedTo(ChronoUnit.SECONDS)
                        + (before == 0
                                ? ""
                                : ", after " + Text.time(before) + " of set-up" + (waits ? " and waiting" : "")));
        line(
                "Ended",
                (recording.ending().complete() ? "" : "incomplete, ") + "after " + Text.time(recording.recordedMicros())
                        + ": " + Endings.describe(recording.ending()));
        details("JVM", "jvm.", header.details());
        details("Heap", "heap.", header.details());
        details("Options", "option.", header.details());
    }

    private void details(String label, String prefix, Details details) {
        line(
                label,
                details.byKey().entrySet().stream()
                        .filter(detail -> detail.getKey().startsWith(prefix))
                        .map(detail ->
                                (prefix.equals("jvm.") ? "" : detail.getKey().substring(prefix.length()) + "=")
                                        + detail.getValue())
                        .collect(Collectors.joining(", ")));
    }

    private void remarks(String label, List<Remark> remarks, String advice) {
        list(
                label,
                remarks.stream()
                        .map(remark -> remark.subject() + ": " + remark.reason())
                        .toList());
        if (!remarks.isEmpty() && !advice.isEmpty()) {
            line("", advice);
        }
    }

    private void list(String label, List<String> items) {
        for (int i = 0; i < Math.min(LISTED, items.size()); i++) {
            line(i == 0 ? label : "", items.get(i));
        }
        if (items.size() > LISTED) {
            line("", "and " + Text.number(items.size() - LISTED) + " more");
        }
    }

    private void line(String label, String text) {
        lines.accept(label, text);
    }
}
