package pagetrace.internal.analyzer.comparison;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.LongConsumer;
import pagetrace.internal.analyzer.input.LoadedTrace;
import pagetrace.internal.analyzer.input.TraceInfo;
import pagetrace.internal.analyzer.policy.Parameter;
import pagetrace.internal.analyzer.policy.PolicyChoice;
import pagetrace.internal.analyzer.policy.Traits;
import pagetrace.internal.analyzer.replay.Sweep;
import pagetrace.internal.analyzer.replay.memory.Counts;
import pagetrace.internal.analyzer.replay.memory.HitReplay;
import pagetrace.internal.analyzer.store.References;

/**
 * Estimates from a sample of the pages (SHARDS and miniature simulation, Waldspurger et al. 2015 and 2017): memory and
 * time shrink by the sampling rate, and the counts grow by it. Hits are not scaled, so a hot page that falls in or out
 * of the sample does not skew the faults. A trace with all its pages is replayed as it is, and gives exact results.
 */
public record ScaledReplay(TraceInfo trace, References sample) {
    /** Below this many frames in the miniature, estimates are rough. */
    public static final int FRAMES_FOR_ACCURACY = 32;

    /** Sampling drops most pages, so policies that look at adjacent page numbers cannot be estimated. */
    public static boolean needsAdjacentPages(PolicyChoice policy) {
        return policy.type().traits().has(Traits.Feature.NEEDS_ADJACENT_PAGES);
    }

    /** For a trace that turns out to be a sample: leaves such policies out, unless no other would remain. */
    public static List<PolicyChoice> withoutAdjacency(List<PolicyChoice> policies) {
        return policies.stream().allMatch(ScaledReplay::needsAdjacentPages)
                ? policies
                : policies.stream()
                        .filter(policy -> !needsAdjacentPages(policy))
                        .toList();
    }

    /** The policies that are replayed on any trace, even one that is sampled or has no dead pages. */
    public static List<PolicyChoice> onEveryTrace(List<PolicyChoice> policies) {
        return withoutAdjacency(policies).stream()
                .filter(policy -> !policy.optional())
                .toList();
    }

    /** Throws an {@code IllegalArgumentException}, with a message for the user, if a sample cannot serve the plan. */
    public static ComparisonPlan checked(ComparisonPlan plan) {
        plan.policies().stream()
                .filter(ScaledReplay::needsAdjacentPages)
                .findFirst()
                .ifPresent(policy -> {
                    throw new IllegalArgumentException(
                            policy.label() + " depends on adjacent pages, which a sample does not have");
                });
        if (plan.pageSizes().size() > 1 || plan.settings().mechanisms().readAhead() > 0) {
            throw new IllegalArgumentException(
                    "several page sizes and read-ahead depend on adjacent pages, which a sample does not have");
        }
        if (!plan.sharings().isEmpty() || plan.settings().mechanisms().any()) {
            throw new IllegalArgumentException("only demand paging of one process can be estimated");
        }
        return plan;
    }

    public static ScaledReplay of(LoadedTrace trace) {
        return new ScaledReplay(trace.info(), trace.references());
    }

    public int frames(int real) {
        return frames(real, trace.sampleRate());
    }

    /** Scales a warm-up down, so that it covers the same share of the sample as of the whole trace. */
    public long warmup(long real) {
        return warmup(real, sample);
    }

    public PolicyChoice shrunk(PolicyChoice policy) {
        return trace.isEstimate() ? shrunk(policy, trace.sampleRate()) : policy;
    }

    /** Estimates come with their ranges. Progress counts the sample's references, and not those of its subsamples. */
    public Map<Sweep.Cell, Counts> run(Set<Sweep.Cell> cells, Sweep.Settings settings, LongConsumer progress)
            throws InterruptedException {
        if (!trace.isEstimate()) {
            return Sweep.once(sample, settings, cells, progress);
        }
        Map<Sweep.Cell, Counts> counts = replay(sample, trace.sampleRate(), cells, settings, progress);
        Subsamples subsamples = new Subsamples(trace, sample);
        List<Map<Sweep.Cell, Counts>> others = new ArrayList<>();
        for (int i = 0; i < Subsamples.COUNT; i++) {
            try (References part = subsamples.draw(i)) {
                others.add(
                        part.size() == 0 ? Map.of() : replay(part, subsamples.rate(), cells, settings, unused -> {}));
            }
        }
        counts.replaceAll((cell, small) -> small.scaled(
                1 / trace.sampleRate(),
                trace.references() - settings.warmup(),
                subsamples.range(
                        trace.scaled(small.faults()),
                        others.stream()
                                .map(other -> other.get(cell))
                                .map(other ->
                                        other == null ? 0 : Math.round((double) other.faults() / subsamples.rate()))
                                .toList())));
        return counts;
    }

    /** The faults at every size, of OPT or else of LRU. */
    public FaultCurve curve(boolean optimal, long warmup, LongConsumer progress) {
        return estimated(FaultCurve.of(optimal, sample, warmup(warmup), progress), optimal, warmup);
    }

    /** From the curve of the sample itself, with the warm-up at full size. */
    public FaultCurve estimated(FaultCurve ofSample, boolean optimal, long warmup) {
        if (!trace.isEstimate()) {
            return ofSample;
        }
        Subsamples subsamples = new Subsamples(trace, sample);
        List<FaultCurve> others = new ArrayList<>();
        for (int i = 0; i < Subsamples.COUNT; i++) {
            try (References part = subsamples.draw(i)) {
                others.add(FaultCurve.of(optimal, part, warmup(warmup, part), unused -> {})
                        .fromSample(subsamples.rate(), null));
            }
        }
        FaultCurve plain = ofSample.fromSample(trace.sampleRate(), null);
        return ofSample.fromSample(
                trace.sampleRate(),
                frames -> subsamples.range(
                        plain.faults(frames),
                        others.stream().map(other -> other.faults(frames)).toList()));
    }

    /** Replays a sample in memories scaled down by its rate. The counts are not scaled, and their keys are the original cells. */
    private Map<Sweep.Cell, Counts> replay(
            References part, double rate, Set<Sweep.Cell> cells, Sweep.Settings settings, LongConsumer progress)
            throws InterruptedException {
        Map<Sweep.Cell, Sweep.Cell> small = new LinkedHashMap<>();
        cells.forEach(cell -> small.put(
                cell,
                new Sweep.Cell(
                        cell.policy() instanceof PolicyChoice choice ? shrunk(choice, rate) : cell.policy(),
                        frames(cell.frames(), rate))));
        Map<Sweep.Cell, Counts> counts = Sweep.once(
                part,
                new Sweep.Settings(settings.mechanisms(), warmup(settings.warmup(), part), settings.threads()),
                new LinkedHashSet<>(small.values()),
                progress);
        Map<Sweep.Cell, Counts> byCell = new HashMap<>();
        small.forEach((cell, shrunk) -> byCell.put(cell, requireNonNull(counts.get(shrunk))));
        return byCell;
    }

    private static int frames(int real, double rate) {
        return (int) Math.max(1, Math.round(real * rate));
    }

    private long warmup(long real, References part) {
        return trace.isEstimate() ? (long) ((double) real * (double) part.size() / (double) trace.references()) : real;
    }

    /** Adapts the parameters that measure time. A sample has fewer references, so times in references shrink with it. Times in accesses stay, as the sample keeps the whole trace's clock. */
    private PolicyChoice shrunk(PolicyChoice policy, double rate) {
        boolean trueTime = sample.hits() != null && policy.hitReplay() == HitReplay.SPREAD;

        Map<String, Object> values = new LinkedHashMap<>(policy.values());
        for (Parameter parameter : policy.type().timed()) {
            values.computeIfPresent(parameter.name(), (name, value) -> switch (requireNonNull(parameter.timing())
                    .kind()) {
                case SPAN ->
                    trueTime || (Long) value <= 0
                            ? value
                            : (Object) Math.max(1, Math.round((double) (Long) value * rate));
                case RATE -> trueTime ? value : (Object) Math.min(1, (Double) value / rate);
                case SPAN_PER_FRAME -> trueTime ? (Object) ((Double) value / rate) : value;
            });
        }
        return new PolicyChoice(policy.type(), policy.label(), values, policy.unit());
    }
}
