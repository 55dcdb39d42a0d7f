package pagetrace.internal.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** What the agent adds to a program's allocation, collections and live heap. */
@Command(name = "disturbance", description = "Compare allocation, collections and live heap, traced and untraced.")
final class DisturbanceBenchmark implements Callable<Integer> {
    @Parameters(paramLabel = "WORKLOAD:SIZE")
    List<String> workloads = List.of("h2:30000", "lucene:10000", "javac:200", "allocation:2000", "allocation:20000");

    @Override
    public Integer call() throws IOException, InterruptedException {
        System.out.println(
                "| workload | garbage | without the cache | allocated | traced | collections | traced | live at the end | traced | off the heap |");
        System.out.println("|---|--:|--:|--:|--:|--:|--:|--:|--:|--:|");
        Path folder = Files.createTempDirectory("disturbance");
        try {
            for (String workload : workloads) {
                compare(
                        workload,
                        folder.resolve("disturbance.ptrace"),
                        "cache=" + Files.createTempDirectory(folder, "cache"));
            }
        } finally {
            Child.delete(folder);
        }
        return 0;
    }

    private static void compare(String workload, Path trace, String cache) throws IOException, InterruptedException {
        String smallest = Child.smallest(workload);
        long untraced = allocated(smallest, List.of());
        long first = allocated(smallest, List.of(Child.agent(trace, cache)));
        long second = allocated(smallest, List.of(Child.agent(trace, cache)));
        long[] without = totals(workload, List.of());
        long[] with = totals(workload, List.of(Child.agent(trace, cache)));
        System.out.printf(
                Locale.ROOT,
                "| `%s` | %.1f | %.0f | %,d | %,d | %d | %d | %.1f | %.1f | %.1f |%n",
                workload,
                (second - untraced) / 0x1p20,
                (first - untraced) / 0x1p20,
                without[0] >> 20,
                with[0] >> 20,
                without[1],
                with[1],
                without[2] / 0x1p20,
                with[2] / 0x1p20,
                (with[3] - without[3]) / 0x1p20);
    }

    /** By all threads, which is what the heap holds if nothing is collected. */
    private static long allocated(String workload, List<String> agent) throws IOException, InterruptedException {
        return report(
                "used",
                workload,
                List.of("-XX:+UseSerialGC", "-Xms2g", "-Xmn1g", "-XX:MetaspaceSize=256m", "-XX:-UseTLAB"),
                agent)[0];
    }

    /** The young generation is fixed, or the two runs would size it differently. */
    private static long[] totals(String workload, List<String> agent) throws IOException, InterruptedException {
        return report("totals", workload, List.of("-Xms1g", "-Xmn16m", "-XX:NativeMemoryTracking=summary"), agent);
    }

    private static long[] report(String mode, String workload, List<String> flags, List<String> agent)
            throws IOException, InterruptedException {
        String output = Child.run(Child.harnessed(
                        Stream.concat(flags.stream(), agent.stream()).toList(), mode, workload))
                .output();
        return Stream.of(output.substring(output.lastIndexOf("= ") + 2).strip().split(" ", -1))
                .mapToLong(Long::parseLong)
                .toArray();
    }
}
