package pagetrace.internal.benchmarks;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.function.Function;
import pagetrace.internal.analyzer.input.TraceInfo;
import pagetrace.internal.trace.catalog.GarbageCollection;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** What recording the collector costs, and what its longer pauses do to the size of the heap. */
@Command(
        name = "collector",
        description = "Time workloads with and without the collector's touches, in alternating runs.")
final class CollectorBenchmark implements Callable<Integer> {
    @Parameters(paramLabel = "WORKLOAD:SIZE")
    List<String> workloads = List.of("h2:40000", "lucene:10000", "javac:200", "spring:20000", "netty:40000");

    @Option(names = "--rounds")
    int rounds = 3;

    private record Run(double seconds, double pauses, double meanPauseMillis, double footprint) {}

    @Override
    public Integer call() throws Exception {
        System.out.println(
                "| workload | without | with | ratio | pauses without | with | mean pause without | with | footprint without | with |");
        System.out.println("|---|" + "--:|".repeat(9));
        List<Double> ratios = new ArrayList<>();
        for (String workload : workloads) {
            run(Child.smallest(workload), "");
            List<Run> without = new ArrayList<>();
            List<Run> with = new ArrayList<>();
            for (int round = 0; round < rounds; round++) {
                without.add(run(workload, "collector=false"));
                with.add(run(workload, "collector=true"));
            }
            ratios.add(median(with, Run::seconds) / median(without, Run::seconds));
            System.out.printf(
                    Locale.ROOT,
                    "| `%s` | %.1f s | %.1f s | %.2fx | %.0f | %.0f | %.0f ms | %.0f ms | %.0f MiB | %.0f MiB |%n",
                    workload,
                    median(without, Run::seconds),
                    median(with, Run::seconds),
                    ratios.get(ratios.size() - 1),
                    median(without, Run::pauses),
                    median(with, Run::pauses),
                    median(without, Run::meanPauseMillis),
                    median(with, Run::meanPauseMillis),
                    median(without, Run::footprint),
                    median(with, Run::footprint));
        }
        System.out.printf(
                Locale.ROOT,
                "%nmean %.2fx%n",
                ratios.stream().mapToDouble(Double::doubleValue).average().orElseThrow());
        return 0;
    }

    private static double median(List<Run> runs, Function<Run, Double> figure) {
        return Benchmarks.median(runs.stream().map(figure).toList());
    }

    private static Run run(String workload, String options) throws Exception {
        Path trace = Files.createTempFile("collector", ".ptrace");
        try {
            double seconds = OverheadBenchmark.run(List.of(Child.agent(trace, options)), workload)
                    .seconds();
            TraceInfo info = Traces.info(trace);
            List<GarbageCollection> collections = info.recording().catalog().collections();
            return new Run(
                    seconds,
                    collections.size(),
                    collections.stream()
                                    .mapToLong(GarbageCollection::pauseMicros)
                                    .average()
                                    .orElse(0)
                            / 1e3,
                    (double) info.footprintBytes() / 0x1p20);
        } finally {
            Files.deleteIfExists(trace);
        }
    }
}
