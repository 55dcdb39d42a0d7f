package pagetrace.internal.benchmarks;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import pagetrace.internal.analyzer.comparison.Comparison;
import pagetrace.internal.analyzer.input.TraceInput;
import pagetrace.internal.analyzer.policy.PolicyChoice;
import pagetrace.internal.analyzer.policy.PolicyParser;
import pagetrace.internal.analyzer.replay.Sweep;
import pagetrace.internal.analyzer.replay.manager.ManagerSettings;
import pagetrace.internal.analyzer.replay.timeline.PreparedTrace;
import pagetrace.internal.analyzer.store.References;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** References a second on one thread, through the same sweep as {@code analyze}, with the trace already in memory. */
@Command(name = "replay", description = "Time each policy on one trace, all in one JVM and in alternating rounds.")
final class ReplayBenchmark implements Callable<Integer> {
    @Parameters(paramLabel = "TRACE")
    Path trace = Path.of("");

    @Option(names = "--policy")
    @Nullable
    String policies;

    @Option(names = "--frames", split = ",")
    List<Integer> sizes = List.of(512, 4_096);

    @Option(names = "--rounds")
    int rounds = 5;

    @Override
    public Integer call() throws IOException, InterruptedException {
        References references = new References();
        long start = System.nanoTime();
        try (InputStream in = Files.newInputStream(trace)) {
            TraceInput.DETECTED.read(in, references);
        }
        System.out.printf(
                Locale.ROOT,
                "%,d references to %,d pages, read at %.0f million a second%n%n",
                references.size(),
                references.pages(),
                rate(references, start));

        List<PolicyChoice> choices = PolicyChoice.on(
                references,
                policies == null ? PolicyParser.DEFAULTS.withFrameCounts() : PolicyParser.DEFAULTS.parseList(policies));
        Sweep sweep = new Sweep(new PreparedTrace(references), new Sweep.Settings(ManagerSettings.NONE, 0, 1));
        Map<Sweep.Cell, List<Double>> rates = new HashMap<>();
        for (int round = 0; round < rounds; round++) {
            for (Sweep.Cell cell : Comparison.cells(choices, sizes)) {
                start = System.nanoTime();
                sweep.run(Set.of(cell), unused -> {});
                rates.computeIfAbsent(cell, unused -> new ArrayList<>()).add(rate(references, start));
            }
        }

        System.out.println("| policy |"
                + sizes.stream().map(frames -> " " + frames + " frames |").collect(Collectors.joining()));
        System.out.println("|---|" + "--:|".repeat(sizes.size()));
        for (PolicyChoice policy : choices) {
            System.out.print("| `" + policy.label() + "` |");
            for (int frames : sizes) {
                System.out.printf(
                        Locale.ROOT,
                        " %.0f |",
                        Benchmarks.median(requireNonNull(rates.get(new Sweep.Cell(policy, frames)))));
            }
            System.out.println();
        }
        return 0;
    }

    private static double rate(References references, long startNanos) {
        return references.size() * 1e3 / (System.nanoTime() - startNanos);
    }
}
