package pagetrace.internal.analyzer.view;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pagetrace.internal.analyzer.explain.Explanation;
import pagetrace.internal.analyzer.explain.ExplanationInput;
import pagetrace.internal.analyzer.explain.Step;
import pagetrace.internal.analyzer.findings.TraceNotes;
import pagetrace.internal.analyzer.input.LoadedTrace;
import pagetrace.internal.analyzer.message.Text;
import pagetrace.internal.analyzer.output.Grid;
import pagetrace.internal.analyzer.output.TextDocument;
import pagetrace.internal.analyzer.policy.PolicyChoice;
import pagetrace.internal.analyzer.policy.Traits;
import pagetrace.internal.analyzer.replay.memory.Count;
import pagetrace.internal.analyzer.replay.memory.Counts;
import pagetrace.internal.analyzer.replay.memory.HitReplay;

/** A textbook's grid of frames over time, then the bits, the policy's state, and the reason for each victim. */
record ExplanationTable(@Nullable LoadedTrace trace, Explanation explanation, TextDocument document) {
    private static final int LABEL_WIDTH = 12;

    void print() {
        if (trace != null) {
            new TraceHeading(trace, 0).print(document);
        }
        PolicyChoice policy = explanation.policy();
        document.paragraph(policy.type().name()
                + (policy.values().isEmpty() ? "" : ":" + policy.parameters())
                + (policy.variable() ? "" : " with " + Text.count(explanation.frames(), "frame"))
                + ". " + policy.type().description().idea());
        document.gap();
        pages();
        byFrame("R and M bits", frame -> (frame.referenced() ? "1" : "0") + (frame.modified() ? "1" : "0"));
        frames().flatMap(frame -> frame.state().keySet().stream())
                .distinct()
                .forEach(name -> byFrame(
                        "Each page's " + name, frame -> text(frame.state().get(name))));
        lists();
        events();
        notes();
    }

    private void pages() {
        boolean hand = frames().anyMatch(Step.Frame::hand);
        document.paragraph("Pages after each step; + is just loaded" + (hand ? ", and > is the hand" : ""));
        Grid grid = frameGrid((step, frame) -> (frame.hand() ? ">" : "")
                + (step.kind() == Step.Kind.FAULT && frame.page().equals(step.page()) ? "+" : "")
                + frame.page());
        grid.row("fault", cells(step -> step.kind() == Step.Kind.FAULT ? "F" : step.isReference() ? "." : ""));
        grid.row(
                "victim",
                cells(step -> step.evictions().stream().map(Step.Eviction::page).collect(Collectors.joining(" "))));
        names(false)
                .forEach(name -> grid.row(name, cells(step -> text(step.state().get(name)))));
        document.grid(grid);
    }

    private void byFrame(String title, Function<Step.Frame, String> cell) {
        document.paragraph(title);
        document.grid(frameGrid((step, frame) -> cell.apply(frame)));
    }

    private Grid frameGrid(BiFunction<Step, Step.Frame, String> cell) {
        Grid grid = new Grid();
        grid.row(clockName(), cells(step -> step.isReference() ? Long.toString(step.time()) : ""));
        grid.row("reference", cells(ExplanationTable::event));
        for (int index : explanation.drawn()) {
            grid.row(
                    "frame " + index,
                    cells(step -> step.frame(index)
                            .map(frame -> cell.apply(step, frame))
                            .orElse("")));
        }
        return grid;
    }

    private void lists() {
        List<String> names = names(true);
        if (!names.isEmpty()) {
            document.paragraph((names.size() == 1 ? "The list" : "The lists") + " after each step, oldest first");
            Grid grid = new Grid();
            grid.row(
                    clockName(),
                    Stream.concat(Stream.of("reference"), names.stream()).toList());
            for (Step step : explanation.steps()) {
                grid.row(
                        step.isReference() ? Long.toString(step.time()) : "",
                        Stream.concat(
                                        Stream.of(event(step)),
                                        names.stream()
                                                .map(name -> text(step.state().get(name))))
                                .toList());
            }
            document.grid(grid);
        }
    }

    private void events() {
        boolean any = false;
        for (Step step : explanation.steps()) {
            List<String> sentences = new ArrayList<>();
            if (step.cleared().size() > 0) {
                sentences.add("The search clears R of " + step.cleared() + ".");
            }
            if (step.cleaned().size() > 0) {
                sentences.add("Written back and kept: " + step.cleaned() + ".");
            }
            step.evictions().forEach(eviction -> sentences.add(sentence(eviction)));
            if (!sentences.isEmpty()) {
                document.item(clockName() + " " + step.time(), LABEL_WIDTH, String.join(" ", sentences));
                any = true;
            }
        }
        if (any) {
            document.endList();
        }
    }

    private String sentence(Step.Eviction eviction) {
        return "Page " + eviction.page() + " leaves frame " + eviction.frame() + ": " + eviction.why() + " (loaded at "
                + eviction.loaded() + ", last used at " + eviction.lastUsed() + ")."
                + (eviction.writeBack() ? " It is written back." : "");
    }

    private void notes() {
        ExplanationInput script = explanation.script();
        if (explanation.framesLeftOut() > 0) {
            document.paragraph(
                    "Left out: " + Text.count(explanation.framesLeftOut(), "frame") + " that no step involves.");
        }
        if (script.table() != null && !explanation.policy().type().traits().has(Traits.Feature.FITS_A_FRAME_TABLE)) {
            document.paragraph("The policy remembers more than a frame table holds; it starts as if each page had been "
                    + "referenced only at its load and its last use.");
        }
        if (!script.references().ticks().isEmpty()) {
            document.paragraph(
                    explanation.usesTicks() ? TraceNotes.PLACED_TICKS : "This policy takes no notice of ticks.");
        } else if (trace != null
                && explanation.usesTicks()
                && explanation.steps().stream().noneMatch(step -> step.kind() == Step.Kind.TICK)) {
            document.paragraph("No tick fell in these steps; place ticks with | in the string, or set --tick.");
        }
        if (script.references().hits() != null && explanation.policy().hitReplay() != HitReplay.NONE) {
            document.paragraph(
                    "The policy also gets the hits in the agent's window. Only one that faults is a step of its own, with the number of the reference before it.");
        }
        if (script.until() < script.references().size() || (script.from() > 0 && script.table() == null)) {
            document.paragraph("This is a slice of the trace; --skip and --limit choose another.");
        }
        Counts counts = explanation.counts();
        long later = counts.get(Count.FAULTS_AT_LATER_HITS);
        document.paragraph(
                Text.count(counts.references(), "reference") + ": " + Text.count(counts.faults(), "fault") + " ("
                        + Text.number(counts.firstTouches()) + " at a first touch"
                        + (later == 0 ? "" : ", " + Text.number(later) + " at later hits") + "), "
                        + Text.count(counts.references() - counts.faults() + later, "hit")
                        + ", " + Text.count(counts.writeBacks(), "write-back") + ".");
    }

    private String clockName() {
        return explanation.script().table() == null ? "step" : "time";
    }

    private Stream<Step.Frame> frames() {
        return explanation.steps().stream().flatMap(step -> step.frames().stream());
    }

    private List<String> names(boolean ofLists) {
        return explanation.steps().stream()
                .flatMap(step -> step.state().entrySet().stream())
                .filter(part -> (part.getValue() instanceof Step.Pages) == ofLists)
                .map(Map.Entry::getKey)
                .distinct()
                .toList();
    }

    private List<String> cells(Function<Step, String> cell) {
        return explanation.steps().stream().map(cell).toList();
    }

    private static String event(Step step) {
        return step.isReference()
                ? step.page() + (!step.write() ? "" : step.page().matches("\\d+") ? "w" : ":w")
                : step.kind().name().toLowerCase(Locale.ROOT);
    }

    private static String text(@Nullable Object value) {
        if (value instanceof Double number) {
            return Text.digits(number);
        }
        return value instanceof Boolean flag ? (flag ? "yes" : "no") : Objects.toString(value, "");
    }
}
