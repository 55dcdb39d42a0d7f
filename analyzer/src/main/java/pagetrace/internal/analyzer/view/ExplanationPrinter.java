package pagetrace.internal.analyzer.view;

import java.util.Locale;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import pagetrace.internal.analyzer.explain.Explanation;
import pagetrace.internal.analyzer.explain.Step;
import pagetrace.internal.analyzer.input.LoadedTrace;
import pagetrace.internal.analyzer.output.NamedValues;
import pagetrace.internal.analyzer.output.Printer;
import pagetrace.internal.analyzer.policy.PolicyChoice;
import pagetrace.internal.analyzer.replay.memory.Counts;

/**
 * Prints what {@code explain} saw.
 *
 * @param trace null if there is only a frame table
 */
public record ExplanationPrinter(@Nullable LoadedTrace trace, Explanation explanation) {
    public void print(Printer printer) {
        printer.print(
                document -> new ExplanationTable(trace, explanation, document).print(),
                this::json,
                () -> explanation.steps().stream().map(this::row));
    }

    private NamedValues json() {
        Counts counts = explanation.counts();
        return new NamedValues()
                .with("trace", trace == null ? null : InfoPrinter.basics(trace.name(), trace.info()))
                .withAll(identity())
                .withAll(CommonValues.timeUnit(explanation.policy()))
                .with("faults", counts.faults())
                .with("coldFaults", counts.firstTouches())
                .with("evictions", counts.evictions())
                .with("writeBacks", counts.writeBacks())
                .with(
                        "steps",
                        explanation.steps().stream()
                                .map(ExplanationPrinter::step)
                                .toList());
    }

    private NamedValues identity() {
        PolicyChoice policy = explanation.policy();
        return new NamedValues()
                .with("policy", policy.type().name())
                .with("params", policy.values())
                .with("frames", policy.variable() ? null : explanation.frames());
    }

    private NamedValues row(Step step) {
        return identity()
                .with("params", explanation.policy().parameters())
                .withAll(event(step))
                .with(
                        "victims",
                        step.evictions().stream().map(Step.Eviction::page).collect(Collectors.joining(" ")))
                .with(
                        "why",
                        step.evictions().stream()
                                .map(Step.Eviction::why)
                                .distinct()
                                .collect(Collectors.joining("; ")))
                .with("resident", step.frames().stream().map(Step.Frame::page).collect(Collectors.joining(" ")));
    }

    private static NamedValues event(Step step) {
        return new NamedValues()
                .with("kind", step.kind().name().toLowerCase(Locale.ROOT))
                .with("time", step.time())
                .with("page", step.isReference() ? step.page() : null)
                .with("write", step.write());
    }

    private static NamedValues step(Step step) {
        NamedValues state = new NamedValues();
        step.state()
                .forEach((name, value) -> state.with(name, value instanceof Step.Pages pages ? pages(pages) : value));
        return event(step)
                .with(
                        "victims",
                        step.evictions().stream()
                                .map(ExplanationPrinter::victim)
                                .toList())
                .with("cleared", pages(step.cleared()))
                .with("cleaned", pages(step.cleaned()))
                .with(
                        "frames",
                        step.frames().stream().map(ExplanationPrinter::frame).toList())
                .with("state", state);
    }

    private static NamedValues victim(Step.Eviction eviction) {
        return new NamedValues()
                .with("page", eviction.page())
                .with("frame", eviction.frame())
                .with("writeBack", eviction.writeBack())
                .with("loaded", eviction.loaded())
                .with("lastUsed", eviction.lastUsed())
                .with("why", eviction.why());
    }

    private static NamedValues frame(Step.Frame frame) {
        return new NamedValues()
                .with("frame", frame.index())
                .with("page", frame.page())
                .with("referenced", frame.referenced())
                .with("modified", frame.modified())
                .with("hand", frame.hand())
                .with("state", frame.state());
    }

    private static NamedValues pages(Step.Pages pages) {
        return new NamedValues().with("size", pages.size()).with("pages", pages.shown());
    }
}
