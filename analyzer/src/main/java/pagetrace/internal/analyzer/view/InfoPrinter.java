package pagetrace.internal.analyzer.view;

import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import pagetrace.internal.analyzer.findings.EstimateNotes;
import pagetrace.internal.analyzer.input.InputFormat;
import pagetrace.internal.analyzer.input.MissingFacts;
import pagetrace.internal.analyzer.input.Preview;
import pagetrace.internal.analyzer.input.RecordingInfo;
import pagetrace.internal.analyzer.input.TraceInfo;
import pagetrace.internal.analyzer.output.NamedValues;
import pagetrace.internal.analyzer.output.OutputFormat;
import pagetrace.internal.analyzer.output.Printer;
import pagetrace.internal.trace.Ending;
import pagetrace.internal.trace.catalog.GarbageCollection;
import pagetrace.internal.trace.catalog.Remark;
import pagetrace.internal.trace.header.Fact;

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
                        () -> details(name, trace).withAll(estimates(trace)),
                        () -> Stream.of(counts(name, trace).withAll(estimates(trace))));
    }

    static NamedValues basics(String name, TraceInfo trace) {
        return new NamedValues()
                .with("name", name)
                .with("format", trace.format().toString())
                .with("compression", trace.compression().isEmpty() ? null : trace.compression())
                .with("references", trace.references())
                .with("accesses", trace.recordedByPageTraps() ? null : trace.accesses())
                .with("writes", trace.writes())
                .with("pages", trace.pages())
                .with("pageSize", trace.pageSize())
                .with("window", trace.window())
                .with("complete", trace.complete());
    }

    private static NamedValues counts(String name, TraceInfo trace) {
        return basics(name, trace)
                .with(
                        "threads",
                        trace.knows(Fact.THREADS_AND_TIMES)
                                ? trace.recording().threads().size()
                                : 0)
                .with("collections", trace.catalog().collections().size());
    }

    private static NamedValues estimates(TraceInfo trace) {
        RecordingInfo recording = trace.recording();
        return new NamedValues()
                .with("collectorReferences", trace.scaled(recording.collectorRecords()))
                .with("estimate", trace.isEstimate())
                .with("sampleRate", trace.sampleRate())
                .with("records", trace.knows(Fact.THREADS_AND_TIMES) ? recording.records() : trace.references())
                .with("smallestMemoryBytes", EstimateNotes.leastBytes(trace))
                .with("deadPages", recording.deadPages());
    }

    private static NamedValues details(String name, TraceInfo trace) {
        RecordingInfo recording = trace.recording();
        if (trace.format() != InputFormat.PTRACE) {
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
                .with(
                        "collectorMissing",
                        trace.knows(Fact.COLLECTOR) ? null : MissingFacts.reason(trace, Fact.COLLECTOR))
                .with("collectorWindow", recording.collectorWindow())
                .with("estimatedPauses", recording.estimatedPauses())
                .with("partlyWatchedPauses", recording.partlyWatchedPauses())
                .with("formatVersion", recording.version())
                .with("countsAccesses", trace.knows(Fact.HITS))
                .with(
                        "knows",
                        Stream.of(Fact.values())
                                .filter(trace::knows)
                                .map(InfoPrinter::name)
                                .toList())
                .with("started", recording.header().start().toString())
                .with("setUpMicros", recording.catalog().startMicros())
                .with("recordedMicros", recording.recordedMicros())
                .with(
                        "ending",
                        new NamedValues()
                                .with("reason", ending.reason())
                                .with("detail", ending.detail())
                                .with("micros", ending.micros()))
                .with("recordedWith", trace.details().byKey())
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
                .with("kind", name(collection.kind()))
                .with("cause", collection.cause())
                .with("startMicros", collection.startMicros())
                .with("durationMicros", collection.durationMicros())
                .with("pauseMicros", collection.pauseMicros())
                .with("heapBefore", collection.heapBefore())
                .with("heapAfter", collection.heapAfter())
                .with("heapCommitted", collection.sizesAfter().committed())
                .with("youngCommitted", collection.sizesAfter().youngCommitted())
                .with("youngUsed", collection.sizesAfter().youngUsed())
                .with("oldCommitted", collection.sizesAfter().oldCommitted())
                .with("oldUsed", collection.sizesAfter().oldUsed());
    }

    private static String name(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
