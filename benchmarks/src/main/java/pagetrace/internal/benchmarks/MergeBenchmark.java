package pagetrace.internal.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import pagetrace.internal.analyzer.comparison.Comparison;
import pagetrace.internal.analyzer.input.LoadedTrace;
import pagetrace.internal.analyzer.policy.PolicyChoice;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** How far merged probes move each policy's faults. They take a run of their own, so two runs without them are compared too. */
@Command(
        name = "merge",
        description = "Compare faults on default recordings with those on recordings that probe everything.")
final class MergeBenchmark implements Callable<Integer> {
    private static final String SIZES = "1024,2048,4096,8192";

    @Parameters(paramLabel = "WORKLOAD:SIZE")
    List<String> workloads = List.of("h2:5000", "javac:40", "lucene:800", "rhino:6000");

    @Override
    public Integer call() throws IOException, InterruptedException {
        System.out.println(
                "| workload | accesses counted | median change | greatest | median between two runs | greatest |");
        System.out.println("|---|--:|--:|--:|--:|--:|");
        Path folder = Files.createTempDirectory("merge");
        try {
            for (String workload : workloads) {
                Replayed full = record(workload, "merge=false", folder);
                Replayed merged = record(workload, "merge=true", folder);
                System.out.printf(
                        Locale.ROOT,
                        "| `%s` | %.0f%% | %s | %s |%n",
                        workload,
                        100.0 * (double) merged.accesses / (double) full.accesses,
                        changes(full.results, merged.results),
                        changes(full.results, record(workload, "merge=false", folder).results));
            }
        } finally {
            Child.delete(folder);
        }
        return 0;
    }

    private record Replayed(long accesses, Comparison results) {}

    /** With no collection, no captured stacks and a full cache, objects lie much the same in every run. */
    private static Replayed record(String workload, String merge, Path folder)
            throws IOException, InterruptedException {
        Path file = folder.resolve("merge.ptrace");
        for (int run = 0; run < 2; run++) {
            Child.run(Child.workload(
                    List.of(
                            "-XX:+UseSerialGC",
                            "-Xms2g",
                            "-Xmn1g",
                            "-XX:MetaspaceSize=256m",
                            Child.agent(file, merge + ",stacks=false,cache=" + folder.resolve("cache"))),
                    workload));
        }
        try (LoadedTrace trace = Traces.load(file)) {
            return new Replayed(trace.info().accesses(), Traces.replay(trace, "all", SIZES));
        }
    }

    /** Of the results without a star. */
    private static String changes(Comparison from, Comparison to) {
        Map<String, Double> percents = new TreeMap<>();
        for (PolicyChoice policy : from.policies()) {
            for (int frames : from.sizes()) {
                if (!from.dependsOnWindow(policy) && !to.dependsOnWindow(policy)) {
                    percents.merge(
                            policy.label(),
                            100
                                    * Math.abs(
                                            (double) to.counts(policy, frames).faults()
                                                            / (double) from.counts(policy, frames)
                                                                    .faults()
                                                    - 1),
                            Math::max);
                }
            }
        }
        Map.Entry<String, Double> greatest = Collections.max(percents.entrySet(), Map.Entry.comparingByValue());
        return String.format(
                Locale.ROOT,
                "%.1f%% | %.1f%%, `%s`",
                Benchmarks.median(List.copyOf(percents.values())),
                greatest.getValue(),
                greatest.getKey());
    }
}
