package pagetrace.internal.benchmarks;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import pagetrace.internal.analyzer.comparison.ScaledReplay;
import pagetrace.internal.analyzer.input.LoadedTrace;
import pagetrace.internal.analyzer.input.TraceInput;
import pagetrace.internal.analyzer.policy.PolicyChoice;
import pagetrace.internal.analyzer.policy.PolicyParser;
import pagetrace.internal.analyzer.replay.Sweep;
import pagetrace.internal.analyzer.replay.manager.ManagerSettings;
import pagetrace.internal.analyzer.replay.memory.Counts;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** How far the estimates of {@code --sample} are from exact results, and how often their ranges hold. */
@Command(
        name = "sampling",
        description = "Compare estimated faults with exact ones, at 5, 10, 25 and 50%% of the footprint.")
final class EstimatesBenchmark implements Callable<Integer> {
    private static final List<Double> RATES = List.of(0.1, 0.03, 0.01);

    /** Its figures are in percent. */
    private record Estimate(Counts counts, long exact) {
        double error() {
            return 100 * Math.abs((double) counts.faults() / (double) exact - 1);
        }

        double reach() {
            return 100 * ((double) requireNonNull(counts.faultRange()).high() / (double) counts.faults() - 1);
        }

        boolean holds() {
            return requireNonNull(counts.faultRange()).contains(exact);
        }
    }

    @Parameters(paramLabel = "TRACE", arity = "1..*")
    List<Path> traces = List.of();

    @Option(names = "--policy")
    String policies = "opt,lru,fifo,clock,arc,lirs,s3-fifo,aging";

    @Override
    public Integer call() throws IOException, InterruptedException {
        List<PolicyChoice> choices = PolicyParser.DEFAULTS.parseList(policies);
        Sweep.Settings settings =
                new Sweep.Settings(ManagerSettings.NONE, 0, Runtime.getRuntime().availableProcessors());
        Map<Double, List<Estimate>> byRate = new LinkedHashMap<>();
        for (Path trace : traces) {
            try (LoadedTrace whole = Traces.load(trace)) {
                System.out.printf(
                        Locale.ROOT,
                        "%s: %,d references to %,d pages%n",
                        trace,
                        whole.info().references(),
                        whole.info().pages());
                Set<Sweep.Cell> cells = Sweep.cells(
                        choices,
                        IntStream.of(5, 10, 25, 50)
                                .mapToObj(percent -> whole.info().pages() * percent / 100)
                                .toList());
                Map<Sweep.Cell, Counts> exact = Sweep.once(whole.references(), settings, cells, unused -> {});
                for (double rate : RATES) {
                    try (LoadedTrace sample = Traces.load(trace, TraceInput.DETECTED.sampled(rate))) {
                        new ScaledReplay(sample.info(), sample.references())
                                .run(cells, settings, unused -> {})
                                .forEach((cell, counts) -> byRate.computeIfAbsent(rate, unused -> new ArrayList<>())
                                        .add(new Estimate(
                                                counts,
                                                requireNonNull(exact.get(cell)).faults())));
                    }
                }
            }
        }
        System.out.printf("%n| rate | median error | worst | median range | in their range |%n|---|--:|--:|--:|--:|%n");
        byRate.forEach((rate, estimates) -> System.out.printf(
                Locale.ROOT,
                "| %.0f%% | %.1f%% | %.1f%% | +%.0f%% | %d of %d |%n",
                100 * rate,
                Benchmarks.median(estimates.stream().map(Estimate::error).toList()),
                Collections.max(estimates.stream().map(Estimate::error).toList()),
                Benchmarks.median(estimates.stream().map(Estimate::reach).toList()),
                estimates.stream().filter(Estimate::holds).count(),
                estimates.size()));
        return 0;
    }
}
