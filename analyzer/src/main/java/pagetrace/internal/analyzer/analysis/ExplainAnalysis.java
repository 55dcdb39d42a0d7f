package pagetrace.internal.analyzer.analysis;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pagetrace.internal.analyzer.comparison.MemorySize;
import pagetrace.internal.analyzer.explain.Explanation;
import pagetrace.internal.analyzer.explain.ExplanationInput;
import pagetrace.internal.analyzer.explain.FrameTable;
import pagetrace.internal.analyzer.input.InputException;
import pagetrace.internal.analyzer.input.LoadedTrace;
import pagetrace.internal.analyzer.message.Failure;
import pagetrace.internal.analyzer.message.Messages;
import pagetrace.internal.analyzer.message.Text;
import pagetrace.internal.analyzer.policy.PolicyChoice;
import pagetrace.internal.trace.header.Fact;

/** Follows policies step by step, through {@code steps} references after the first {@code skip}. */
public record ExplainAnalysis(List<PolicyChoice> policies, List<MemorySize> sizes, long skip, int steps) {
    /** Each explanation is made as the stream reaches it, so the trace must stay open until then. */
    public Stream<Explanation> run(LoadedTrace trace, Messages messages) {
        TraceChecks.require(trace, Fact.ADJACENT_PAGES, "explain needs every reference");
        if (skip >= trace.info().references()) {
            throw Failure.of(trace.name() + ": --skip leaves none of its "
                    + Text.count(trace.info().references(), "reference"));
        }
        List<Integer> frames = TraceSettings.frames(sizes, trace.info());
        if (!frames.isEmpty()) {
            TraceChecks.warnIfInexact(frames.get(0), List.of(trace), messages);
        }
        return explain(ExplanationInput.slice(trace.references(), skip, steps), frames);
    }

    /** Starts from the table's frames. Without a trace to follow, one new page faults. */
    public Stream<Explanation> run(FrameTable table, @Nullable LoadedTrace then) throws InputException {
        int rows = table.rows().size();
        List<Integer> frames = sizes.isEmpty() ? List.of(rows) : MemorySize.resolve(sizes, rows, 1);
        if (frames.get(0) < rows) {
            throw Failure.usage("--frames must be at least the table's " + Text.count(rows, "row"));
        }
        return explain(ExplanationInput.after(table, then == null ? null : then.references(), steps), frames);
    }

    private Stream<Explanation> explain(ExplanationInput input, List<Integer> frames) {
        return Failure.parsing("", () -> PolicyChoice.on(input.references(), policies)).stream()
                .flatMap(policy -> (policy.variable() ? List.of(0) : frames)
                        .stream().map(size -> Explanation.of(policy, size, input)));
    }
}
