package pagetrace.internal.analyzer.findings;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import pagetrace.internal.analyzer.comparison.Comparison;
import pagetrace.internal.analyzer.comparison.ComparisonPlan;
import pagetrace.internal.analyzer.comparison.Device;
import pagetrace.internal.analyzer.input.MissingFacts;
import pagetrace.internal.analyzer.input.TraceInfo;
import pagetrace.internal.analyzer.message.Text;
import pagetrace.internal.analyzer.policy.PolicyChoice;
import pagetrace.internal.analyzer.replay.memory.Counts;
import pagetrace.internal.analyzer.replay.memory.PolicyNeeds;
import pagetrace.internal.analyzer.sharing.Sharing;
import pagetrace.internal.trace.option.Sizes;

/** What comparisons come to, in plain sentences. */
public record ComparisonFindings(ComparisonPlan plan, List<Comparison> comparisons) {
    private static final int NAMED_TIES = 3;

    /** What a {@code *} beside a policy means. */
    public static String star(TraceInfo trace) {
        String cause = trace.recordedByPageTraps()
                ? "needs counts of hits, or less memory than this sampled trace can judge"
                : "depends on the agent's window";
        return "* The result " + cause + ", and is never named best. Record " + MissingFacts.withoutWindow(trace)
                + " for exact figures.";
    }

    /** What sets the comparison apart from the plan's others, or nothing. */
    public static String variant(ComparisonPlan plan, Comparison comparison) {
        Sharing sharing = comparison.sharing();
        return ((plan.pageSizes().size() > 1 ? Sizes.format(comparison.pageSize()) + " pages " : "")
                        + (sharing == null ? "" : sharing.allocation()))
                .strip();
    }

    public List<String> sentences() {
        Comparison first = comparisons.get(0);
        List<String> sentences = new ArrayList<>();
        if (first.ranking().isEmpty()) {
            return List.of(
                    "Variable allocation trades faults for memory: compare it with a fixed policy at the mean resident size.");
        }
        if (first.ranking().stream().noneMatch(policy -> policy.type().realisable())) {
            sentences.add("No realisable policy was compared: OPT needs to know the future.");
        } else if (first.ranking().stream()
                .anyMatch(policy -> policy.type().realisable() && !policy.type().needsDeadPages())) {
            comparisons.forEach(comparison -> sentences.add(winner(comparison)));
            onRealHardware(first).ifPresent(sentences::add);
            leastWaiting().ifPresent(sentences::add);
        }
        PolicyChoice leader = (first.best().isEmpty() ? first.ranking() : first.best()).get(0);
        collectorShare(first, leader).ifPresent(sentences::add);
        first.ranking().stream()
                .filter(policy -> policy.type().needsDeadPages())
                .forEach(policy -> sentences.add(withCollectorsHelp(first, policy)));

        return sentences;
    }

    private static Optional<String> collectorShare(Comparison comparison, PolicyChoice policy) {
        int frames = Collections.max(
                comparison.sizes(),
                Comparator.comparingDouble(size -> (double)
                                comparison.counts(policy, size).collectorFaults()
                        / (double) Math.max(1, comparison.counts(policy, size).faults())));
        Counts counts = comparison.counts(policy, frames);
        return counts.collectorFaults() == 0
                ? Optional.empty()
                : Optional.of("The collector takes " + (comparison.sizes().size() > 1 ? "up to " : "")
                        + Text.percent(counts.collectorFaults(), counts.faults()) + " of the faults under "
                        + policy.label() + ", at " + Sizes.format(comparison.bytes(frames)) + ".");
    }

    /** Against LRU, at the size nearest to half of the footprint. */
    private static String withCollectorsHelp(Comparison comparison, PolicyChoice policy) {
        int frames = Collections.min(
                comparison.sizes(), Comparator.comparingInt(size -> Math.abs(size - comparison.pages() / 2)));
        return policy.label()
                + " is ranked apart: it needs a collector that tells the kernel which pages are dead, as with madvise."
                + comparison.policies().stream()
                        .filter(other -> other.label().equals("lru"))
                        .findFirst()
                        .map(lru -> comparison.counts(lru, frames).traffic())
                        .filter(traffic -> traffic > 0)
                        .map(traffic -> " At " + Sizes.format(comparison.bytes(frames)) + " it has "
                                + Text.percent(comparison.counts(policy, frames).traffic(), traffic)
                                + " of lru's page reads and write-backs.")
                        .orElse("");
    }

    private String winner(Comparison comparison) {
        List<PolicyChoice> best = comparison.best();
        if (best.isEmpty()) {
            return "No policy is named best" + under(comparison)
                    + ": the result of each realisable one depends on the window.";
        }
        List<String> others = best.stream().skip(1).map(PolicyChoice::label).toList();
        String tie = others.isEmpty()
                ? ""
                : " (tied with " + (others.size() > NAMED_TIES ? others.size() + " others" : String.join(", ", others))
                        + ")";
        String sentence = "Best realisable policy" + under(comparison) + ": "
                + best.get(0).label() + tie + timesOpt(comparison, best.get(0));
        Comparison first = comparisons.get(0);
        double relative = first.best().isEmpty() ? Double.NaN : fewestFaults(comparison) / fewestFaults(first);
        return comparison.equals(first) || !Double.isFinite(relative) || relative == 0
                ? sentence
                : sentence + " That is " + Text.ratio(relative) + " times the best with " + variant(plan, first) + ".";
    }

    private static double fewestFaults(Comparison comparison) {
        PolicyChoice best = comparison.best().get(0);
        return comparison.mean(
                frames -> (double) comparison.counts(best, frames).faults());
    }

    /** The best policy that a real kernel could run, which learns no more of the uses than the R and M bits. */
    private Optional<String> onRealHardware(Comparison comparison) {
        return comparison.candidates().stream()
                .filter(policy -> policy.needs() == PolicyNeeds.R_BITS || policy.needs() == PolicyNeeds.NOTHING)
                .findFirst()
                .filter(policy -> !comparison.best().contains(policy))
                .map(policy -> "Best that needs only the R and M bits" + under(comparison) + ": " + policy.label()
                        + timesOpt(comparison, policy));
    }

    private Optional<String> leastWaiting() {
        Device device = plan.device();
        if (device == null) {
            return Optional.empty();
        }
        record Waiting(String who, List<Double> seconds) {}
        return comparisons.stream()
                .flatMap(comparison -> comparison.candidates().stream()
                        .map(policy -> new Waiting(
                                policy.label() + under(comparison),
                                comparison.sizes().stream()
                                        .map(frames -> device.waitSeconds(
                                                comparison.counts(policy, frames), comparison.pageSize()))
                                        .toList())))
                .min(Comparator.comparing(Waiting::seconds, Comparison.BY_GEOMETRIC_MEAN))
                .map(least -> "Least waiting on " + device.name() + ": " + least.who + ", with "
                        + Text.seconds(Comparison.geometricMean(least.seconds))
                        + (least.seconds.size() > 1 ? " as a geometric mean over the sizes." : "."));
    }

    private String under(Comparison comparison) {
        return comparisons.size() > 1 ? ", " + variant(plan, comparison) : "";
    }

    private static String timesOpt(Comparison comparison, PolicyChoice policy) {
        double ratio = comparison.meanRatioToOpt(policy);
        return Double.isFinite(ratio) ? ", with " + Text.ratio(ratio) + " times OPT's faults." : ".";
    }
}
