package pagetrace.internal.analyzer.findings;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import pagetrace.internal.analyzer.input.MissingFacts;
import pagetrace.internal.analyzer.input.TraceInfo;
import pagetrace.internal.analyzer.message.Text;
import pagetrace.internal.analyzer.sizing.HeapUse;
import pagetrace.internal.analyzer.sizing.MemoryNeed;
import pagetrace.internal.analyzer.sizing.UntracedTime;
import pagetrace.internal.trace.catalog.JvmFigures;
import pagetrace.internal.trace.header.Fact;
import pagetrace.internal.trace.option.Sizes;

/** How much memory a program needs, in plain sentences. */
public record SizeFindings(TraceInfo trace, MemoryNeed need) {
    /** A heap of this many times the live data usually keeps the time spent on collections small. */
    private static final int HEAP_PER_LIVE = 3;

    private static final int LEAST_COLLECTIONS_FOR_ADVICE = 3;
    private static final long MIB = 1 << 20;

    /** The heap, or all memory for a trace that knows no heap. */
    private String subject() {
        return trace.knows(Fact.THREADS_AND_TIMES) ? "the heap" : "the trace";
    }

    /** The three sizes, and what they leave out. */
    public List<String> answers() {
        return trace.knows(Fact.THREADS_AND_TIMES)
                ? List.of(live(), withoutSwap(), withSwap(), besideTheHeap())
                : List.of(live(), withoutSwap(), withSwap());
    }

    private String live() {
        HeapUse heap = need.heap();
        if (!trace.knows(Fact.LIVE_HEAP)) {
            return "The live heap is not known: " + MissingFacts.clause(trace, Fact.LIVE_HEAP) + ".";
        }
        return "The live heap is " + (heap.liveIsUpperBound() ? "at most " : "") + Sizes.format(heap.liveBytes())
                + ", going by " + Text.count(heap.collections(), "collection") + ".";
    }

    private String withoutSwap() {
        return "Without swap, " + subject() + " needs " + (trace.isEstimate() ? "about " : "")
                + Sizes.format(need.withoutSwapBytes()) + ".";
    }

    private String withSwap() {
        if (need.withSwap().isEmpty()) {
            return "The need with swap is not known: "
                    + (need.time() == null
                            ? "the trace does not tell how long the program runs; give --run-time to size."
                            : "the trace has no page of the heap.");
        }
        return "With swap and at most " + Text.digits(100 * need.slowdown()) + "% slowdown, it needs "
                + need.withSwap().stream()
                        .map(each -> Sizes.format(each.bytes()) + (each.atMost() ? " or less" : "") + " on "
                                + each.device().name())
                        .collect(Collectors.joining(", or "))
                + ".";
    }

    /** What a container needs beside the heap. */
    private String besideTheHeap() {
        Map<String, Long> figures = trace.catalog().figures();
        if (figures.isEmpty()) {
            return "That leaves out metaspace, code, stacks and the collector's tables, of which the trace has no figures.";
        }
        long direct = figures.getOrDefault(JvmFigures.DIRECT_BUFFERS, 0L);
        return "Add the JVM's " + Sizes.format(figures.getOrDefault(JvmFigures.METASPACE, 0L)) + " of metaspace, "
                + Sizes.format(figures.getOrDefault(JvmFigures.CODE, 0L)) + " of code, "
                + (direct < MIB ? "" : Sizes.format(direct) + " of direct buffers, ") + "the stacks of "
                + Text.count(figures.getOrDefault(JvmFigures.THREADS, 0L), "thread") + ", and the collector's tables.";
    }

    /** How the figures came about, and what may be wrong with them. */
    public List<String> notes() {
        List<String> notes = new ArrayList<>();
        if (need.heap().liveIsUpperBound()) {
            notes.add(
                    "The live heap may be smaller: the figure is from a collection that may have left garbage in the old generation.");
        }
        need.withSwap()
                .forEach(each -> notes.add("In " + Sizes.format(each.bytes()) + ", LRU has "
                        + Text.count(each.counts().faults(), "fault") + ", of which "
                        + Text.number(each.counts().pageReads()) + " read a page back, and waits "
                        + Text.seconds(each.waitSeconds()) + " for "
                        + each.device().name() + "."
                        + (each.atMost() ? " That is the smallest memory that this trace can judge." : "")));
        UntracedTime time = need.time();
        if (time != null) {
            notes.add("The slowdown is a share of an untraced run of " + Text.seconds(time.seconds()) + origin(time));
        }
        if (need.offHeapBytes() >= MIB) {
            notes.add("The program also touched " + Sizes.format(need.offHeapBytes())
                    + " off the heap, as in direct or mapped buffers.");
        }
        if (trace.recordedByProbes()) {
            notes.add(
                    "Probes add about 3 MiB to the live heap and 10 MiB or more to the metaspace, and enlarge the code; sample=auto does not.");
        }
        notes.addAll(CollectorNotes.gaps(trace));
        return notes;
    }

    private static String origin(UntracedTime time) {
        return switch (time.source()) {
            case GIVEN -> ", as given.";
            case PAGE_TRAPS ->
                ": the recorded time, less " + UntracedTime.TRAP_MICROS
                        + " us for each trap. --run-time gives the real one.";
            case PROBES ->
                ": the recorded time, less the collector's traps, divided by the " + UntracedTime.PROBE_SLOWDOWN
                        + " times that probes typically cost. That is rough, and too short for a program that waits; --run-time gives the real one.";
        };
    }

    /** Only what the trace supports, and so often nothing. */
    public List<String> advice() {
        HeapUse heap = need.heap();
        if (heap.collections() < LEAST_COLLECTIONS_FOR_ADVICE || heap.maxBytes() == 0) {
            return List.of();
        }
        List<String> advice = new ArrayList<>();
        long smaller = (Math.max(32 * MIB, HEAP_PER_LIVE * heap.liveBytes()) + 16 * MIB - 1) / (16 * MIB) * 16 * MIB;
        if (3 * smaller <= 2 * need.withoutSwapBytes()) {
            advice.add(
                    "Most of that memory holds garbage between collections. Try -Xmx" + smaller / MIB + "m, at least "
                            + HEAP_PER_LIVE + " times the live heap, which costs more collections, and record again.");
        } else if (!heap.liveIsUpperBound() && 5 * heap.liveBytes() >= 4 * heap.maxBytes()) {
            advice.add("The live heap is " + Text.percent(heap.liveBytes(), heap.maxBytes())
                    + " of the heap's limit, so the program is close to running out. Raise -Xmx.");
        }
        if (need.withSwap().stream()
                .anyMatch(each ->
                        each.bytes() >= heap.allocatedBetween() && 2 * heap.allocatedBetween() >= each.bytes())) {
            advice.add(
                    "Allocation sweeps through " + Sizes.format(heap.allocatedBetween())
                            + " from one collection to the next, which swap cannot spare. A smaller young generation (-Xmn) would.");
        }
        return advice;
    }
}
