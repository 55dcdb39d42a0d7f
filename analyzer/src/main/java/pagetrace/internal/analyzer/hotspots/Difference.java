package pagetrace.internal.analyzer.hotspots;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.LongConsumer;
import pagetrace.internal.analyzer.comparison.ScaledReplay;
import pagetrace.internal.analyzer.comparison.WindowEffect;
import pagetrace.internal.analyzer.input.LoadedTrace;
import pagetrace.internal.analyzer.policy.PolicyChoice;
import pagetrace.internal.analyzer.replay.Sweep;
import pagetrace.internal.analyzer.replay.memory.Counts;
import pagetrace.internal.analyzer.replay.memory.FaultRange;
import pagetrace.internal.trace.catalog.Origin;
import pagetrace.internal.trace.catalog.Site;
import pagetrace.internal.trace.header.Fact;

/**
 * Two traces under one policy, at the same sizes.
 *
 * @param frames the size at which classes and sites are compared: where the faults differ most, in proportion
 * @param classes empty unless both traces have classes
 * @param sites empty unless both have lines as well
 */
public record Difference(
        LoadedTrace a,
        LoadedTrace b,
        PolicyChoice policy,
        long warmup,
        List<Point> curve,
        int frames,
        List<Change> classes,
        List<Change> sites) {

    /** The two traces at one size. */
    public record Point(int frames, Counts a, Counts b) {
        /** The relative change from A's faults to B's: 0.1 is a tenth more. */
        public double change() {
            return a.faults() == b.faults() ? 0 : (double) b.faults() / a.faults() - 1;
        }

        /** Whether estimates leave it open which has more faults. */
        public boolean withinError() {
            return (a.faultRange() != null || b.faultRange() != null) && range(a).overlaps(range(b));
        }

        private static FaultRange range(Counts counts) {
            return requireNonNullElse(counts.faultRange(), new FaultRange(counts.faults(), counts.faults()));
        }
    }

    public static Difference of(
            LoadedTrace a,
            LoadedTrace b,
            PolicyChoice policy,
            List<Integer> sizes,
            Sweep.Settings settings,
            LongConsumer progress)
            throws InterruptedException {
        Set<Sweep.Cell> cells = Sweep.cells(List.of(policy), sizes);
        Map<Sweep.Cell, Counts> ofA = ScaledReplay.of(a).run(cells, settings, progress);
        Map<Sweep.Cell, Counts> ofB = ScaledReplay.of(b).run(cells, settings, progress);
        List<Point> curve = cells.stream()
                .map(cell -> new Point(cell.frames(), requireNonNull(ofA.get(cell)), requireNonNull(ofB.get(cell))))
                .toList();
        int frames = Collections.max(curve, Comparator.comparingDouble(point -> Math.abs(Math.log1p(point.change()))))
                .frames;
        if (!a.attributes(Fact.CLASSES) || !b.attributes(Fact.CLASSES)) {
            return new Difference(a, b, policy, settings.warmup(), curve, frames, List.of(), List.of());
        }
        boolean byTraps = a.info().recordedByPageTraps() || b.info().recordedByPageTraps();
        Hotspots inA = new Hotspots(a, policy, frames, settings.warmup(), List.of(), progress);
        Hotspots inB = new Hotspots(b, policy, frames, settings.warmup(), List.of(), progress);
        return new Difference(
                a,
                b,
                policy,
                settings.warmup(),
                curve,
                frames,
                Change.between(inA, inB, byTraps ? Difference::classAtTrap : OriginNames::className),
                a.attributes(Fact.LINES)
                                && b.attributes(Fact.LINES)
                                && a.info().recordedByPageTraps() == b.info().recordedByPageTraps()
                        ? Change.between(inA, inB, OriginNames::stableSite)
                        : List.of());
    }

    /** A trap does not tell the class of a new object, so probes' allocations are counted in the same way to match. */
    private static String classAtTrap(Origin origin) {
        return origin.site().kind() == Site.Kind.ALLOCATION ? Origin.ALLOCATION : OriginNames.className(origin);
    }

    /** Whether a result depends on the agent's window, at any size and on either trace. */
    public boolean dependsOnWindow() {
        WindowEffect window = WindowEffect.of(List.of(a, b));
        return curve.stream()
                .anyMatch(point ->
                        window.moves(policy, point.frames, point.a) || window.moves(policy, point.frames, point.b));
    }

    public boolean estimates() {
        return a.info().isEstimate() || b.info().isEstimate();
    }

    public long bytes(int size) {
        return (long) size * a.info().pageSize();
    }

    /** Where B does worst against A. */
    public Point worst() {
        return Collections.max(curve, Comparator.comparingDouble(Point::change));
    }

    public Point compared() {
        return curve.stream()
                .filter(point -> point.frames == frames)
                .findFirst()
                .orElseThrow();
    }
}
