package pagetrace.internal.benchmarks;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import pagetrace.internal.analyzer.comparison.Comparison;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** What the limit on a pause saves, and how far the faults that are estimated within it are from those of a full recording. */
@Command(
        name = "pauses",
        description = "Time one long full collection, and compare its estimated faults with exact ones.")
final class PausesBenchmark implements Callable<Integer> {
    private static final String MAIN = LongPause.class.getName();
    private static final String ONLY_THE_PAUSE = "begin=" + MAIN + "::collect,end=" + MAIN + "::collected,include=none";
    private static final int FRAMES_IN_MIB = 256;

    @Parameters(paramLabel = "SHAPE:MIB:COLLECTOR:THREADS")
    List<String> cases =
            List.of("arrays:1536:Parallel:2", "arrays:1536:G1:32", "arrays:1536:Serial:1", "graph:192:Parallel:2");

    @Override
    public Integer call() throws Exception {
        System.out.println(
                "| heap | collector | threads | untraced | default | `sample=auto` | `collector=true` | its faults | the default's |");
        System.out.println("|---|---|" + "--:|".repeat(7));
        Path trace = Files.createTempFile("pauses", ".ptrace");
        try {
            for (String each : cases) {
                compare(each.split(":", -1), trace);
            }
        } finally {
            Files.deleteIfExists(trace);
        }
        return 0;
    }

    private static void compare(String[] words, Path trace) throws Exception {
        int frames = Integer.parseInt(words[1]) * FRAMES_IN_MIB / 2;
        double untraced = pauseSeconds(words, "-ea");
        double sampled = pauseSeconds(words, Child.agent(trace, "sample=auto"));
        double limited = pauseSeconds(words, Child.agent(trace, ONLY_THE_PAUSE));
        long estimated = faults(trace, frames);
        double unlimited = pauseSeconds(words, Child.agent(trace, ONLY_THE_PAUSE + ",collector=true"));
        long exact = faults(trace, frames);
        System.out.printf(
                Locale.ROOT,
                "| %s MiB of %s | %s | %s | %.1f s | %.1f s | %.1f s | %.1f s | %,d | %+.1f%% |%n",
                words[1],
                words[0],
                words[2],
                words[3],
                untraced,
                limited,
                sampled,
                unlimited,
                exact,
                100.0 * (double) (estimated - exact) / (double) exact);
    }

    private static double pauseSeconds(String[] words, String agent) throws Exception {
        String heap = 2 * Integer.parseInt(words[1]) + "m";
        String output = Child.run(List.of(
                        Child.JAVA,
                        "-XX:+Use" + words[2] + "GC",
                        "-XX:ParallelGCThreads=" + words[3],
                        "-Xms" + heap,
                        "-Xmx" + heap,
                        "-XX:+AlwaysPreTouch",
                        agent,
                        "-cp",
                        Child.BENCHMARKS,
                        MAIN,
                        words[0],
                        words[1]))
                .output();
        return Long.parseLong(output.substring(0, output.indexOf(' '))) / 1e3;
    }

    private static long faults(Path trace, int frames) throws Exception {
        Comparison comparison = Traces.replay(Traces.load(trace), "lru", Integer.toString(frames));
        return comparison.counts(comparison.policies().get(0), frames).faults();
    }
}
