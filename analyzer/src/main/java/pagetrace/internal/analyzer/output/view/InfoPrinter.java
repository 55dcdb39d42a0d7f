package pagetrace.internal.analyzer.output.view;

import java.io.PrintWriter;
import java.util.List;
import java.util.stream.Stream;
import pagetrace.internal.analyzer.findings.SampleNotes;
import pagetrace.internal.analyzer.input.Preview;
import pagetrace.internal.analyzer.input.RecordingInfo;
import pagetrace.internal.analyzer.input.TraceInfo;
import pagetrace.internal.analyzer.output.format.NamedValues;
import pagetrace.internal.analyzer.output.format.OutputFormat;
import pagetrace.internal.analyzer.output.format.Printer;
import pagetrace.internal.trace.Ending;
import pagetrace.internal.trace.catalog.GarbageCollection;
import pagetrace.internal.trace.catalog.Remark;

/** Prints what a trace holds and how it was recorded. */
public final class InfoPrinter {
    private InfoPrinter() {}

    public static void print(String name, TraceInfo trace, OutputFormat format, PrintWriter out) {
        new Printer(format, out)
                .print(
                        document -> {
                            InfoTable table = new InfoTable(document);
                            table.print(name, trace);
                            table.print(trace.preview());
                        },
                        () -> details(name, trace).withAll(sample(trace)),
                        () -> Stream.of(counts(name, trace).withAll(sample(trace))));
    }

    static NamedValues basics(String name, TraceInfo trace) {
        return new NamedValues()
                .with("name", name)
                .with("format", trace.format().toString())
                .with("compression", trace.compression().isEmpty() ? null : trace.compression())
                .with("references", trace.references())
                .with("accesses", trace.sampledByAgent() ? null : trace.accesses())
                .with("writes", trace.writes())
                .with("pages", trace.pages())
                .with("pageSize", trace.pageSize())
                .with("window", trace.window())
                .with("complete", trace.complete());
    }

    private static NamedValues counts(String name, TraceInfo trace) {
        RecordingInfo recording = trace.fromAgent();
        return basics(name, trace)
                .with("threads", recording == null ? 0 : recording.threads().size())
                .with(
                        "collections",
                        recording == null
                                ? 0
                                : recording.catalog().collections().size());
    }

    private static NamedValues sample(TraceInfo trace) {
        RecordingInfo recording = trace.fromAgent();
        return new NamedValues()
                .with("collectorReferences", recording == null ? 0 : trace.scaled(recording.collectorRecords()))
                .with("estimate", trace.sampled())
                .with("sampleRate", trace.sampleRate())
                .with("records", recording == null ? trace.references() : recording.records())
                .with("smallestMemoryBytes", SampleNotes.leastBytes(trace))
                .with("deadPages", recording == null ? 0 : recording.deadPages());
    }

    private static NamedValues details(String name, TraceInfo trace) {
        RecordingInfo recording = trace.recording();
        if (recording == null) {
            return counts(name, trace)
                    .with("skippedMethods", List.of())
                    .with("columns", trace.preview().columns())
                    .with(
                            "firstLines",
                            trace.preview().lines().stream()
                                    .map(InfoPrinter::line)
                                    .toList());
        }
        Ending ending = recording.ending();
        return counts(name, trace)
                .with(
                        "skippedMethods",
                        recording.remarks(Remark.SKIPPED_METHOD).stream()
                                .map(Remark::subject)
                                .toList())
                .with("offHeapPages", recording.offHeapPages())
                .with("collectorMissing", recording.collectorMissing())
                .with("collectorWindow", recording.collectorWindow())
                .with("estimatedPauses", recording.estimatedPauses())
                .with("partlyWatchedPauses", recording.partlyWatchedPauses())
                .with("formatVersion", recording.version())
                .with("countsAccesses", trace.countsAccesses())
                .with("started", recording.header().start().toString())
                .with("setUpMicros", recording.catalog().startMicros())
                .with("recordedMicros", recording.recordedMicros())
                .with(
                        "ending",
                        new NamedValues()
                                .with("reason", ending.reason())
                                .with("detail", ending.detail())
                                .with("micros", ending.micros()))
                .with("recordedWith", recording.header().details())
                .with(
                        "remarks",
                        recording.catalog().remarks().stream()
                                .distinct()
                                .map(InfoPrinter::remark)
                                .toList())
                .with(
                        "collectionEvents",
                        recording.catalog().collections().stream()
                                .map(InfoPrinter::collection)
                                .toList());
    }

    private static NamedValues line(Preview.Line line) {
        return new NamedValues()
                .with("line", line.number())
                .with("text", line.text())
                .with(
                        "references",
                        line.references().stream()
                                .map(each -> new NamedValues()
                                        .with("page", each.page())
                                        .with("write", each.write()))
                                .toList())
                .with("more", line.more());
    }

    private static NamedValues remark(Remark remark) {
        return new NamedValues()
                .with("kind", remark.kind())
                .with("subject", remark.subject())
                .with("reason", remark.reason());
    }

    static NamedValues collection(GarbageCollection collection) {
        return new NamedValues()
                .with("collector", collection.collector())
                .with("cause", collection.cause())
                .with("startMicros", collection.startMicros())
                .with("durationMicros", collection.durationMicros())
                .with("pauseMicros", collection.pauseMicros())
                .with("heapBefore", collection.heapBefore())
                .with("heapAfter", collection.heapAfter());
    }
}
