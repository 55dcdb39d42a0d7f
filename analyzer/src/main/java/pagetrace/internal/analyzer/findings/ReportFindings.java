package pagetrace.internal.analyzer.findings;

import java.util.ArrayList;
import java.util.List;
import pagetrace.internal.analyzer.analysis.ReportAnalysis;
import pagetrace.internal.analyzer.input.TraceInfo;
import pagetrace.internal.trace.header.Fact;
import pagetrace.internal.trace.option.Sizes;

/** The sentences that follow the summary in a report. */
public final class ReportFindings {
    private ReportFindings() {}

    public static List<String> of(ReportAnalysis.Result result) {
        TraceInfo info = result.trace().info();
        List<String> sentences = new ArrayList<>();
        EstimateNotes.of(info).ifPresent(sentences::add);
        CollectorNotes.missing(info).ifPresent(sentences::add);
        sentences.add("The trace touches " + Sizes.format(info.footprintBytes()) + " in all. "
                + CurveFindings.knee(result.locality().curve(), info));
        if (result.hotspots() != null && result.trace().attributes(Fact.CLASSES)) {
            sentences.add(HotspotFindings.topClass(result.hotspots()));
        }
        sentences.addAll(new ComparisonFindings(result.plan(), List.of(result.comparison())).sentences());
        sentences.addAll(LocalityFindings.of(result.trace(), result.locality()));
        return sentences;
    }
}
