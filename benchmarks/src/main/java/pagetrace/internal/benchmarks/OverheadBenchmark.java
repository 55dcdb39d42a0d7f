package pagetrace.internal.benchmarks;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import pagetrace.internal.analyzer.input.RecordingInfo;
import pagetrace.internal.analyzer.input.TraceInfo;
import pagetrace.internal.trace.Ending;
import pagetrace.internal.trace.catalog.WatchedShare;
import pagetrace.internal.trace.option.Sizes;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Whole-process time with the agent, against the same run without it. */
@Command(name = "overhead", description = "Time workloads traced and untraced, in alternating runs.")
final class OverheadBenchmark implements Callable<Integer> {
    @Parameters(
            paramLabel = "WORKLOAD:SIZE[xTHREADS]",
            description =
                    "Default: runs of ten seconds or more, one and two threads on separate data, two web services with so many requests, and an empty program.")
    List<String> workloads = List.of(
            "h2:280000",
            "lucene:80000",
            "javac:1000",
            "tree-map:1400000",
            "matrix-multiply:2200",
            "hash-map:4000000x1",
            "hash-map:4000000x2",
            "spring:100000",
            "netty:200000",
            "empty");

    @Option(names = "--rounds")
    int rounds = 3;

    @Option(names = "--agent", paramLabel = "OPTIONS", description = "The agent's options, such as sample=auto.")
    String options = "";

    @Option(names = "--first-run", description = "Give each run an empty cache.")
    boolean firstRun;

    @Option(
            names = "--against",
            paramLabel = "JAR",
            description = "Also time another build of the agent, such as a release, in the same rounds.")
    @Nullable
    String other;

    @Override
    public Integer call() throws Exception {
        System.out.println("| workload | untraced | traced | ratio | range |"
                + (options.contains("sample=")
                        ? " watched | smallest memory | records |"
                        : " accesses | records | bytes a record |")
                + (other == null ? "" : " against the other agent | range |"));
        System.out.println("|---|--:|--:|--:|--:|--:|--:|--:|" + (other == null ? "" : "--:|--:|"));
        Path folder = Files.createTempDirectory("overhead");
        try {
            for (String workload : workloads) {
                measure(workload, folder);
            }
        } finally {
            Child.delete(folder);
        }
        return 0;
    }

    private void measure(String workload, Path folder) throws Exception {
        Path trace = folder.resolve("overhead.ptrace");
        Path cache = folder.resolve("cache");
        String agent = "cache=" + cache + (options.isEmpty() ? "" : "," + options);
        // The smallest run fills the cache.
        run(List.of(Child.agent(trace, agent)), Child.smallest(workload));

        List<Double> untraced = new ArrayList<>();
        List<Double> traced = new ArrayList<>();
        List<Double> ratios = new ArrayList<>();
        List<Double> againstOther = new ArrayList<>();
        for (int round = 0; round < rounds; round++) {
            Child.Timed without = run(List.of(), workload);
            Child.Timed withOther = other == null ? null : run(List.of(Child.agent(other, trace, "")), workload);
            if (firstRun) {
                Child.delete(cache);
            }
            Child.Timed with = run(List.of(Child.agent(trace, agent)), workload);
            if (!with.output().equals(without.output())) {
                throw new IllegalStateException(workload + " printed something else when traced: " + with.output());
            }
            untraced.add(without.seconds());
            traced.add(with.seconds());
            ratios.add(with.seconds() / without.seconds());
            if (withOther != null) {
                againstOther.add(with.seconds() / withOther.seconds());
            }
        }
        TraceInfo info = Traces.info(trace);
        if (!info.recording().ending().reason().equals(Ending.EXIT)) {
            throw new IllegalStateException(workload + " was not recorded to its end");
        }
        System.out.printf(
                Locale.ROOT,
                "| `%s` | %.2f s | %.2f s | %.2fx | %.2f-%.2f | %s |%s%n",
                workload,
                Benchmarks.median(untraced),
                Benchmarks.median(traced),
                Benchmarks.median(ratios),
                Collections.min(ratios),
                Collections.max(ratios),
                describe(info, Files.size(trace)),
                other == null
                        ? ""
                        : String.format(
                                Locale.ROOT,
                                " %.2fx | %.2f-%.2f |",
                                Benchmarks.median(againstOther),
                                Collections.min(againstOther),
                                Collections.max(againstOther)));
    }

    private static String describe(TraceInfo info, long bytes) {
        if (info.references() == 0) {
            return " | | ";
        }
        RecordingInfo recording = info.recording();
        WatchedShare watchedShare = recording.watchedShare();
        return watchedShare == null
                ? String.format(
                        Locale.ROOT,
                        "%,.0f M | %,.0f M | %.1f",
                        info.accesses() / 1e6,
                        info.references() / 1e6,
                        (double) bytes / info.references())
                : String.format(
                        Locale.ROOT,
                        "1 in %.0f | %s | %,d",
                        1 / watchedShare.share(),
                        Sizes.format(watchedShare.leastBytes()),
                        recording.records());
    }

    static Child.Timed run(List<String> flags, String workload) throws Exception {
        String[] parts = workload.split(":", -1);
        if (parts[0].equals("spring") || parts[0].equals("netty")) {
            return Server.serve(
                    parts[0].equals("spring") ? Server.SPRING : Server.NETTY, flags, Integer.parseInt(parts[1]));
        }
        Matcher threads = Pattern.compile("(.+)x(\\d+)").matcher(workload);
        if (threads.matches()) {
            return Child.run(Child.harnessed(flags, threads.group(2), threads.group(1)));
        }
        return Child.run(workload.equals("empty") ? Child.empty(flags) : Child.workload(flags, workload));
    }
}
