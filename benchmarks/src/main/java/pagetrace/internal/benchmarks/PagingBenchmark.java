package pagetrace.internal.benchmarks;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import pagetrace.internal.analyzer.comparison.Comparison;
import pagetrace.internal.analyzer.findings.EstimateNotes;
import pagetrace.internal.analyzer.input.LoadedTrace;
import pagetrace.internal.analyzer.policy.PolicyChoice;
import pagetrace.internal.analyzer.policy.PolicyParser;
import pagetrace.internal.analyzer.replay.memory.Counts;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The faults that each way of recording predicts for FIFO, against those of an untraced JVM under a real pager. */
@Command(name = "paging", description = "Compare predicted FIFO faults with a real pager's, on an untraced JVM.")
final class PagingBenchmark implements Callable<Integer> {
    private static final List<Integer> PERCENTS = List.of(20, 40, 60);
    private static final PolicyChoice FIFO = PolicyParser.DEFAULTS.parse("fifo");

    @Parameters(paramLabel = "WORKLOAD:SIZE")
    List<String> workloads = List.of("h2:30000", "javac:200", "lucene:10000", "tree-map:300000");

    @Option(names = "--collector", split = ",")
    List<String> collectors = List.of("Serial", "Parallel", "G1");

    @Option(names = "--heap", paramLabel = "MIB")
    int heap = 256;

    private final List<Double> sampledErrors = new ArrayList<>();
    private final List<Double> probedErrors = new ArrayList<>();
    private final List<Double> addedErrors = new ArrayList<>();
    private final List<Double> missedErrors = new ArrayList<>();
    private int inRange;

    @Override
    public Integer call() throws IOException, InterruptedException {
        System.out.println(
                "| workload | collector | memory | real faults | in pauses | `sample=auto` | its range | probes | added by the agent | missed by the trace |");
        System.out.println("|---|---|--:|--:|--:|--:|--:|--:|--:|--:|");
        Path trace = Files.createTempFile("paging", ".ptrace");
        try {
            for (String workload : workloads) {
                for (String collector : collectors) {
                    compare(workload, collector, trace);
                }
            }
        } finally {
            Files.deleteIfExists(trace);
        }
        System.out.printf("%n%d of %d in their range%n", inRange, sampledErrors.size());
        summarize("sample=auto", sampledErrors);
        summarize("probes", probedErrors);
        summarize("added by the agent", addedErrors);
        summarize("missed by the trace", missedErrors);
        return 0;
    }

    private static void summarize(String name, List<Double> errors) {
        System.out.printf(
                Locale.ROOT,
                "%s: median error %.1f%%, worst %.1f%%%n",
                name,
                Benchmarks.median(errors),
                Collections.max(errors));
    }

    private void compare(String workload, String collector, Path trace) throws IOException, InterruptedException {
        int footprint = RealPager.parse(run(workload, collector, RealPager.flag(RealPager.LIBRARY, heap * 256)))
                .pages();
        List<Integer> sizes =
                PERCENTS.stream().map(percent -> footprint * percent / 100).toList();
        run(workload, collector, Child.agent(trace, "sample=auto"));
        Comparison sampled = predict(trace, sizes);
        // The smallest run fills the cache.
        run(Child.smallest(workload), collector, Child.agent(trace, ""));
        run(workload, collector, Child.agent(trace, ""));
        Comparison probed = predict(trace, sizes);
        for (int frames : sizes) {
            RealPager.Faults real =
                    RealPager.parse(run(workload, collector, RealPager.flag(RealPager.LIBRARY, frames)));
            // The pager and the agent cannot both close the heap.
            RealPager.Faults traced = RealPager.parse(run(
                    workload,
                    collector,
                    RealPager.flag(RealPager.LIBRARY, frames),
                    Child.agent(trace, "collector=false")));
            Counts estimate = sampled.counts(FIFO, frames);
            inRange += requireNonNull(estimate.faultRange()).contains(real.all()) ? 1 : 0;
            System.out.printf(
                    Locale.ROOT,
                    "| `%s` | %s | %d MiB | %,d | %.0f%% | %s | %s | %s | %s | %s |%n",
                    workload,
                    collector,
                    Math.round(frames / 256.0),
                    real.all(),
                    100.0 * (double) real.inPauses() / (double) real.all(),
                    error(estimate.faults(), real, sampledErrors) + (sampled.dependsOnWindow(FIFO, frames) ? " *" : ""),
                    EstimateNotes.error(estimate.faults(), estimate.faultRange()),
                    error(probed.counts(FIFO, frames).faults(), real, probedErrors),
                    error(traced.all(), real, addedErrors),
                    error(probed.counts(FIFO, frames).faults(), traced, missedErrors));
        }
    }

    private String run(String workload, String collector, String... agents) throws IOException, InterruptedException {
        List<String> flags = new ArrayList<>(RealPager.heapFlags(collector, heap));
        flags.addAll(List.of(agents));
        return Child.run(Child.workload(flags, workload)).output();
    }

    private static Comparison predict(Path file, List<Integer> sizes) throws IOException, InterruptedException {
        try (LoadedTrace trace = Traces.load(file)) {
            return Traces.replay(
                    trace, "fifo", sizes.stream().map(String::valueOf).collect(Collectors.joining(",")));
        }
    }

    /** Also notes its size. */
    private static String error(long predicted, RealPager.Faults real, List<Double> sizes) {
        double percent = 100 * ((double) predicted / (double) real.all() - 1);
        sizes.add(Math.abs(percent));
        return String.format(Locale.ROOT, "%+.1f%%", percent);
    }
}
