package pagetrace.internal.analyzer.view;

import java.util.List;
import java.util.Set;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import pagetrace.internal.analyzer.findings.EstimateNotes;
import pagetrace.internal.analyzer.findings.TraceNotes;
import pagetrace.internal.analyzer.input.LoadedTrace;
import pagetrace.internal.analyzer.input.TraceInfo;
import pagetrace.internal.analyzer.message.Text;
import pagetrace.internal.analyzer.output.NamedValues;
import pagetrace.internal.analyzer.output.TextDocument;
import pagetrace.internal.analyzer.policy.PolicyChoice;
import pagetrace.internal.trace.option.Sizes;

/**
 * How every result introduces its trace, or the traces that ran together as processes.
 *
 * @param starred the policies with a result that depends on the agent's window
 */
public record TraceHeading(List<LoadedTrace> traces, long warmup, Set<PolicyChoice> starred) {
    TraceHeading(LoadedTrace trace, long warmup) {
        this(List.of(trace), warmup, Set.of());
    }

    void print(TextDocument document) {
        print("", document);
    }

    void print(String prefix, TextDocument document) {
        for (int i = 0; i < traces.size(); i++) {
            TraceInfo trace = traces.get(i).info();
            document.paragraph((traces.size() > 1 ? "Process " + (i + 1) + ": " : prefix)
                    + traces.get(i).name() + " (" + trace.formatAndCompression()
                    + (trace.complete() ? "" : ", incomplete") + ")");
            document.paragraph((trace.recordedByPageTraps() ? "About " : "")
                    + Text.count(trace.references(), "reference")
                    + ", "
                    + Text.percent(trace.writes(), trace.references()) + " of them writes, to "
                    + Text.count(trace.pages(), "page") + " of " + Sizes.format(trace.pageSize()) + ": a footprint of "
                    + Sizes.format(trace.footprintBytes()));
            EstimateNotes.of(trace).ifPresent(document::paragraph);
        }
        document.gap();
    }

    boolean estimates() {
        return traces.stream().anyMatch(trace -> trace.info().isEstimate());
    }

    /** For a table that shows such ranges. */
    void explainRanges(TextDocument document) {
        if (estimates()) {
            document.paragraph(EstimateNotes.RANGES);
        }
    }

    /** The parameters, and what the counts leave out. */
    void printNotes(TextDocument document, List<PolicyChoice> policies) {
        new TraceNotes(traces, warmup, starred).of(policies).forEach(document::paragraph);
    }

    /** The policy's label, marked if the note on the window applies. */
    String label(PolicyChoice policy) {
        return policy.label() + (starred.contains(policy) ? " *" : "");
    }

    /** The start of a JSON document. */
    NamedValues json() {
        NamedValues trace = InfoPrinter.basics(name(), traces.get(0).info())
                .with("references", sum(TraceInfo::references))
                .with("accesses", traces.get(0).info().recordedByPageTraps() ? null : sum(TraceInfo::accesses))
                .with("writes", sum(TraceInfo::writes))
                .with("pages", sum(TraceInfo::pages))
                .with("sampleRate", traces.get(0).info().sampleRate())
                .with("window", window())
                .with("complete", complete());
        if (traces.size() > 1) {
            trace.with(
                    "processes",
                    traces.stream()
                            .map(process -> InfoPrinter.basics(process.name(), process.info()))
                            .toList());
        }
        return new NamedValues().with("trace", trace).with("warmup", warmup);
    }

    /** The columns that let a CSV row stand alone. */
    NamedValues columns() {
        return new NamedValues()
                .with("references", sum(TraceInfo::references))
                .with("warmup", warmup)
                .with("trace", name())
                .with("complete", complete());
    }

    long sum(ToLongFunction<TraceInfo> part) {
        return traces.stream().map(LoadedTrace::info).mapToLong(part).sum();
    }

    private String name() {
        return traces.stream().map(LoadedTrace::name).collect(Collectors.joining(" + "));
    }

    private int window() {
        return traces.stream().mapToInt(trace -> trace.info().window()).max().orElseThrow();
    }

    private boolean complete() {
        return traces.stream().allMatch(trace -> trace.info().complete());
    }
}
