package pagetrace.internal.analyzer.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import pagetrace.internal.analyzer.findings.TraceNotes;
import pagetrace.internal.analyzer.input.LoadedTrace;
import pagetrace.internal.analyzer.output.NamedValues;
import pagetrace.internal.analyzer.policy.PolicyChoice;
import pagetrace.internal.analyzer.view.InfoTable;

/** How a trace was recorded and what it does not cover, for a page: what {@code info} and the notes of a table say. */
public final class AboutSection {

    private AboutSection() {}

    public static NamedValues of(
            LoadedTrace trace, long warmup, List<PolicyChoice> policies, Set<PolicyChoice> starred, String options) {
        List<List<String>> facts = new ArrayList<>();
        new InfoTable((label, text) -> facts.add(List.of(label, text))).print(trace.name(), trace.info());
        List<String> notes = new ArrayList<>(new TraceNotes(List.of(trace), warmup, starred).of(policies));
        if (!options.isEmpty()) {
            notes.add("Options: " + options + ".");
        }
        notes.addAll(TraceNotes.limits(trace));
        return new NamedValues().with("facts", facts).with("notes", notes);
    }
}
