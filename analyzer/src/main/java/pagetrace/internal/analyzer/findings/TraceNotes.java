package pagetrace.internal.analyzer.findings;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import pagetrace.internal.analyzer.input.LoadedTrace;
import pagetrace.internal.analyzer.input.MissingFacts;
import pagetrace.internal.analyzer.input.TraceInfo;
import pagetrace.internal.analyzer.message.Text;
import pagetrace.internal.analyzer.policy.PolicyChoice;
import pagetrace.internal.analyzer.replay.timeline.TimeUnit;
import pagetrace.internal.trace.catalog.Remark;
import pagetrace.internal.trace.header.Fact;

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
        List<TraceInfo> infos = traces.stream().map(LoadedTrace::info).toList();
        if (!starred.isEmpty()) {
            TraceInfo coarsest = Collections.max(infos, Comparator.comparing(TraceInfo::recordedByPageTraps));
            notes.add(ComparisonFindings.star(coarsest));
        }
        infos.stream()
                .filter(info -> info.knows(Fact.THREADS_AND_TIMES))
                .map(info -> MissingFacts.names(info, Fact.MEMORY_OFF_THE_HEAP, Fact.CLASSES))
                .map(names -> "Not in the trace: stacks, code, "
                        + (names.isEmpty() ? "and what native code does" : names) + ".")
                .distinct()
                .forEach(notes::add);
        int skipped = infos.stream()
                .mapToInt(
                        info -> info.recording().remarks(Remark.SKIPPED_METHOD).size())
                .sum();
        if (skipped > 0) {
            notes.add("Nor are the accesses of " + Text.count(skipped, "skipped method")
                    + "; 'pagetrace info' has the reasons.");
        }
        infos.stream()
                .flatMap(info -> Stream.concat(
                        CollectorNotes.gaps(info).stream(), CollectorNotes.window(info.recording()).stream()))
                .distinct()
                .forEach(notes::add);
        return notes;
    }

    /** What a command says in warnings, for a page that must stand alone. */
    public static List<String> limits(LoadedTrace trace) {
        List<String> notes = new ArrayList<>();
        if (trace.info().window() > 0 && !trace.info().recordedByPageTraps()) {
            notes.add("The agent left out repeated accesses to a thread's last "
                    + Text.count(trace.info().window(), "page") + ", so results below "
                    + Text.count(
                            (long) TraceInfo.WINDOWS_FOR_ACCURACY * trace.info().window(), "frame") + " are inexact.");
        } else if (!trace.info().knows(Fact.THREADS_AND_TIMES)) {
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
