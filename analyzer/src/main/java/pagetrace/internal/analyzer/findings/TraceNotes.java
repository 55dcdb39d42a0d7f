package pagetrace.internal.analyzer.findings;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import pagetrace.internal.analyzer.input.LoadedTrace;
import pagetrace.internal.analyzer.input.RecordingInfo;
import pagetrace.internal.analyzer.input.TraceInfo;
import pagetrace.internal.analyzer.message.Text;
import pagetrace.internal.analyzer.policy.PolicyChoice;
import pagetrace.internal.analyzer.replay.timeline.TimeUnit;
import pagetrace.internal.trace.catalog.Remark;

/**
 * What a reader of results should know about them: the parameters, and what the counts leave out.
 *
 * @param starred the policies with a result that depends on the agent's window
 */
public record TraceNotes(List<LoadedTrace> traces, long warmup, Set<PolicyChoice> starred) {
    public static final String PLACED_TICKS =
            "Ticks fall where the trace places them, whatever the parameter tick says.";

    public List<String> of(List<PolicyChoice> policies) {
        List<String> notes = new ArrayList<>();
        String parameters = policies.stream()
                .filter(policy -> !policy.values().isEmpty())
                .map(policy -> policy.type().name() + ":" + policy.parameters())
                .collect(Collectors.joining(", "));
        if (!parameters.isEmpty()) {
            notes.add("Parameters: " + parameters + ".");
        }
        if (!units(policies).isEmpty()) {
            notes.add(units(policies));
        }
        if (!traces.get(0).references().ticks().isEmpty()) {
            notes.add(PLACED_TICKS);
        }
        if (warmup > 0) {
            notes.add("Not counted: a warm-up of " + Text.count(warmup, "reference") + ".");
        }
        if (!starred.isEmpty()) {
            notes.add(ComparisonFindings.star(traces.stream()
                    .map(LoadedTrace::info)
                    .filter(TraceInfo::sampledByAgent)
                    .findFirst()
                    .orElse(traces.get(0).info())));
        }
        List<RecordingInfo> recordings = traces.stream()
                .map(trace -> trace.info().fromAgent())
                .filter(Objects::nonNull)
                .toList();
        if (recordings.stream().anyMatch(recording -> recording.header().sampled())) {
            notes.add(
                    "Not in a sampled trace: memory off the heap, stacks, code, and the classes of the objects touched.");
        }
        if (recordings.stream().anyMatch(recording -> !recording.header().sampled())) {
            notes.add("Not in the trace: stacks, code, and what native code does.");
        }
        int skipped = recordings.stream()
                .mapToInt(recording -> recording.remarks(Remark.SKIPPED_METHOD).size())
                .sum();
        if (skipped > 0) {
            notes.add("Nor are the accesses of " + Text.count(skipped, "skipped method")
                    + "; 'pagetrace info' has the reasons.");
        }
        recordings.stream()
                .flatMap(recording -> Stream.of(
                        CollectorNotes.missing(recording),
                        CollectorNotes.estimated(recording),
                        CollectorNotes.window(recording)))
                .flatMap(Optional::stream)
                .distinct()
                .forEach(notes::add);
        return notes;
    }

    /** What a command says in warnings, for a page that must stand alone. */
    public static List<String> limits(LoadedTrace trace) {
        List<String> notes = new ArrayList<>();
        if (trace.info().window() > 0 && !trace.info().sampledByAgent()) {
            notes.add("The agent left out repeated accesses to a thread's last "
                    + Text.count(trace.info().window(), "page") + ", so results below "
                    + Text.count(
                            (long) TraceInfo.WINDOWS_FOR_ACCURACY * trace.info().window(), "frame") + " are inexact.");
        } else if (trace.info().fromAgent() == null) {
            notes.add(
                    "This format has no classes, sites, threads or collections, and does not say what it leaves out.");
        }
        notes.addAll(trace.info().warnings());
        return notes;
    }

    /** Empty if no policy has a parameter that measures time. */
    private String units(List<PolicyChoice> policies) {
        Set<TimeUnit> units = policies.stream()
                .flatMap(policy -> Stream.ofNullable(policy.timeUnit()))
                .collect(Collectors.toSet());
        if (units.isEmpty()) {
            return "";
        }
        if (!units.contains(TimeUnit.ACCESSES)) {
            return "Time is counted in references.";
        }
        return units.size() == 1
                ? "Time is counted in accesses, marked 'a'."
                : "Time is counted in accesses where a parameter is marked 'a', and else in references.";
    }
}
