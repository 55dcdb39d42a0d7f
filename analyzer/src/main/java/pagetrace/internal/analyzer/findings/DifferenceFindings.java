package pagetrace.internal.analyzer.findings;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import pagetrace.internal.analyzer.hotspots.Difference;
import pagetrace.internal.analyzer.input.LoadedTrace;
import pagetrace.internal.analyzer.input.MissingFacts;
import pagetrace.internal.analyzer.message.Text;
import pagetrace.internal.trace.header.Fact;
import pagetrace.internal.trace.option.Sizes;

/** How two traces differ, in plain sentences. */
public record DifferenceFindings(Difference difference) {
    public List<String> sentences() {
        List<String> sentences = new ArrayList<>();
        if (difference.estimates()) {
            sentences.add("The figures are estimates, from a sample of the pages.");
        }
        sentences.add("B touches " + Sizes.format(difference.b().info().footprintBytes()) + ", and A "
                + Sizes.format(difference.a().info().footprintBytes()) + ".");
        Difference.Point point = difference.compared();
        sentences.add(
                point.change() == 0
                        ? "Under " + difference.policy().label()
                                + ", the two have the same faults at every size compared."
                        : "Under " + difference.policy().label() + " they differ most at "
                                + Sizes.format(difference.bytes(point.frames()))
                                + ", where B has " + Text.count(point.b().faults(), "fault") + " and A "
                                + Text.number(point.a().faults()) + ": " + change(point) + "."
                                + (point.withinError() ? " That is within the error of the estimates." : ""));
        difference.classes().stream()
                .findFirst()
                .ifPresent(change -> sentences.add(
                        change.withinError()
                                ? "No class changes there by more than the error of the estimates."
                                : "The class that changes most there is " + change.name() + ", from "
                                        + Text.number(change.a()) + " to " + Text.count(change.b(), "fault") + "."));
        return sentences;
    }

    /** Why the classes or the sites are not compared, if they are not. */
    public Optional<String> leftOut() {
        for (Fact fact : List.of(Fact.CLASSES, Fact.LINES)) {
            for (LoadedTrace trace : List.of(difference.a(), difference.b())) {
                if (!trace.attributes(fact)) {
                    return Optional.of((fact == Fact.CLASSES ? "Classes and sites" : "Sites") + " are left out: "
                            + MissingFacts.clause(trace.info(), fact) + ".");
                }
            }
        }
        return difference.a().info().recordedByPageTraps()
                        == difference.b().info().recordedByPageTraps()
                ? Optional.empty()
                : Optional.of("Sites are left out: they need two traces that were recorded in the same way.");
    }

    /** As {@code +12.5%}, or for a large rise as a factor. */
    public static String change(Difference.Point point) {
        if (point.change() >= 9) {
            return Double.isFinite(point.change()) ? Text.digits(point.change() + 1) + "x" : "from none";
        }
        return (point.change() > 0 ? "+" : "") + Text.digits(100 * point.change()) + "%";
    }

    /** Says so if, at any size, B has over that share more faults than A. */
    public Optional<String> regression(double allowed) {
        Difference.Point worst = difference.worst();
        return worst.b().faults() - worst.a().faults() > allowed * worst.a().faults() * (1 + 1e-12)
                ? Optional.of("at " + Text.count(worst.frames(), "frame") + " the faults rise by " + change(worst))
                : Optional.empty();
    }
}
