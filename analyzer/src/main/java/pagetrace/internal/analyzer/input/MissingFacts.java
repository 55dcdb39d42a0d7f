package pagetrace.internal.analyzer.input;

import static java.util.Objects.requireNonNullElse;

import java.util.stream.Collectors;
import java.util.stream.Stream;
import pagetrace.internal.trace.header.Detail;
import pagetrace.internal.trace.header.Fact;

/** The one place that words what a trace does not know, and how to record a trace that does. */
public final class MissingFacts {
    private static final String USE_PROBES = "record without the agent's option sample";

    private MissingFacts() {}

    /** For a fact that the trace lacks, as in "the format csv has no lines; only the agent records them". */
    public static String clause(TraceInfo trace, Fact fact) {
        if (fact == Fact.ADJACENT_PAGES) {
            return "this trace has only a sample of the pages; "
                    + (trace.recordedByPageTraps() ? USE_PROBES : "leave out --sample");
        }
        if (!trace.knows(Fact.THREADS_AND_TIMES)) {
            boolean converted = trace.format() == InputFormat.PTRACE;
            return (converted ? "a trace converted from another format" : "the format " + trace.format())
                    + (fact == Fact.THREADS_AND_TIMES ? " has none" : " has no " + name(fact))
                    + "; only the agent records them";
        }
        return (trace.recordedByPageTraps() ? "this sampled trace" : "this trace") + " has no " + name(fact) + "; "
                + reason(trace, fact);
    }

    public static String sentence(TraceInfo trace, Fact fact) {
        String clause = clause(trace, fact);
        return Character.toUpperCase(clause.charAt(0)) + clause.substring(1) + ".";
    }

    /** How to record what a trace's window has left out, as in "with window=0". */
    public static String withoutWindow(TraceInfo trace) {
        return trace.recordedByPageTraps() ? "without sample" : "with window=0";
    }

    /** The names of those of the facts that the trace lacks, with commas between them. */
    public static String names(TraceInfo trace, Fact... facts) {
        return Stream.of(facts)
                .filter(fact -> !trace.knows(fact))
                .map(MissingFacts::name)
                .collect(Collectors.joining(", "));
    }

    /** Why a trace from the agent lacks the fact, or else what to do about it. */
    public static String reason(TraceInfo trace, Fact fact) {
        boolean byTraps = trace.recordedByPageTraps();
        return switch (fact) {
            case COLLECTOR ->
                requireNonNullElse(
                        trace.details().get(Detail.COLLECTOR_MISSING), "the agent that recorded it could not see them");
            case ALLOCATING_LINES ->
                requireNonNullElse(
                        trace.details().get(Detail.ALLOCATIONS_MISSING),
                        byTraps ? USE_PROBES : "the agent that recorded it did not sample objects");
            case CLASSES -> {
                String cause = trace.details().get(Detail.CLASSES_MISSING);
                yield cause == null ? "record again with this release" : cause + "; " + USE_PROBES;
            }
            case LINES, CALLERS ->
                byTraps ? "record with sample=auto,stacks=true, or without sample" : "record with stacks=true";
            case LIVE_HEAP -> "record for longer, or with a smaller heap";
            default -> byTraps ? USE_PROBES : "record again with this release";
        };
    }

    private static String name(Fact fact) {
        return switch (fact) {
            case THREADS_AND_TIMES -> "threads or times";
            case CLASSES -> "classes or fields";
            case LINES -> "lines";
            case CALLERS -> "stack traces";
            case ALLOCATING_LINES -> "allocating lines";
            case EARLIER_OBJECTS -> "allocating lines of objects that are older than the recording";
            case COLLECTOR -> "touches by the collector";
            case MEMORY_OFF_THE_HEAP -> "pages off the heap";
            case HITS -> "counts of accesses";
            case ADJACENT_PAGES -> "adjacent pages";
            case LIVE_HEAP -> "collections with the heap's size";
        };
    }
}
