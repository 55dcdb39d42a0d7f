package pagetrace.internal.analyzer.view;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import pagetrace.internal.analyzer.findings.SizeFindings;
import pagetrace.internal.analyzer.input.LoadedTrace;
import pagetrace.internal.analyzer.output.NamedValues;
import pagetrace.internal.analyzer.output.Printer;
import pagetrace.internal.analyzer.output.TextDocument;
import pagetrace.internal.analyzer.sizing.MemoryNeed;
import pagetrace.internal.analyzer.sizing.UntracedTime;
import pagetrace.internal.trace.catalog.JvmFigures;

/** Prints how much memory a program needs. */
public record SizePrinter(LoadedTrace trace, MemoryNeed need) {
    public void print(Printer printer) {
        TraceHeading heading = new TraceHeading(trace, 0);
        printer.print(
                document -> text(heading, document),
                () -> heading.json().withAll(values()),
                () -> Stream.of(figures().with("trace", trace.name())));
    }

    /** The figures, with the sentences about them. */
    public NamedValues values() {
        SizeFindings findings = new SizeFindings(trace.info(), need);
        return figures()
                .with(
                        "withSwap",
                        need.withSwap().stream()
                                .map(each -> new NamedValues()
                                        .with("device", each.device().name())
                                        .with("bytes", each.bytes()))
                                .toList())
                .with("findings", findings.answers())
                .with("advice", findings.advice())
                .with("notes", findings.notes());
    }

    /** A size that the trace does not tell is 0. Those with swap are for the first device. */
    private NamedValues figures() {
        Optional<MemoryNeed.WithSwap> swap = need.withSwap().stream().findFirst();
        Map<String, Long> jvm = trace.info().catalog().figures();
        UntracedTime time = need.time();
        return new NamedValues()
                .with("liveHeapBytes", need.heap().liveBytes())
                .with("withSwapBytes", swap.map(MemoryNeed.WithSwap::bytes).orElse(0L))
                .with("withoutSwapBytes", need.withoutSwapBytes())
                .with("liveHeapIsUpperBound", need.heap().liveIsUpperBound())
                .with("device", swap.map(each -> each.device().specification()).orElse(null))
                .with("slowdown", need.slowdown())
                .with("untracedSeconds", time == null ? null : time.seconds())
                .with("faults", swap.map(each -> each.counts().faults()).orElse(null))
                .with("pageReads", swap.map(each -> each.counts().pageReads()).orElse(null))
                .with("waitSeconds", swap.map(MemoryNeed.WithSwap::waitSeconds).orElse(null))
                .with("offHeapBytes", need.offHeapBytes())
                .with("metaspaceBytes", jvm.get(JvmFigures.METASPACE))
                .with("codeBytes", jvm.get(JvmFigures.CODE))
                .with("directBufferBytes", jvm.get(JvmFigures.DIRECT_BUFFERS))
                .with("threads", jvm.get(JvmFigures.THREADS))
                .with("estimate", trace.info().isEstimate());
    }

    private void text(TraceHeading heading, TextDocument document) {
        SizeFindings findings = new SizeFindings(trace.info(), need);
        heading.print(document);
        findings.answers().forEach(document::paragraph);
        for (List<String> group : List.of(findings.advice(), findings.notes())) {
            if (!group.isEmpty()) {
                document.gap();
                group.forEach(document::paragraph);
            }
        }
    }
}
