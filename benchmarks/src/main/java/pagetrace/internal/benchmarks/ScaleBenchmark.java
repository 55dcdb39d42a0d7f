package pagetrace.internal.benchmarks;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import pagetrace.internal.trace.Ending;
import pagetrace.internal.trace.TraceWriter;
import pagetrace.internal.trace.catalog.Site;
import pagetrace.internal.trace.header.Details;
import pagetrace.internal.trace.header.Fact;
import pagetrace.internal.trace.header.Header;
import pagetrace.internal.trace.option.Sizes;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Whether the time for a record, and the heap needed, stay the same as a trace grows. */
@Command(name = "scale", description = "Analyze made-up traces of a million pages and growing length in a 1 GiB heap.")
final class ScaleBenchmark implements Callable<Integer> {
    private static final int PAGES = 1_000_000;

    @Option(names = "--millions", split = ",")
    List<Integer> lengths = List.of(10, 100, 1_000);

    @Option(names = "--rounds")
    int rounds = 3;

    /** A trace, and the time that its analysis took in each round. */
    private record Timings(Path trace, long records, List<Double> seconds) {}

    @Override
    public Integer call() throws IOException, InterruptedException {
        Path folder = Files.createTempDirectory("scale");
        try {
            List<Timings> all = new ArrayList<>(List.of(prepare(folder, 1_000)));
            for (int millions : lengths) {
                all.add(prepare(folder, millions * 1_000_000L));
            }
            for (int round = 0; round < rounds; round++) {
                for (Timings timings : all) {
                    timings.seconds().add(analyze(timings.trace(), timings.records()));
                }
            }
            print(Benchmarks.median(all.get(0).seconds()), all.subList(1, all.size()));
        } finally {
            Child.delete(folder);
        }
        return 0;
    }

    private static void print(double start, List<Timings> rows) throws IOException {
        System.out.printf(
                Locale.ROOT,
                "start: %.2f s%n%n| records | file | time | ns a record, less the start |%n|--:|--:|--:|--:|%n",
                start);
        for (Timings row : rows) {
            double seconds = Benchmarks.median(row.seconds());
            System.out.printf(
                    Locale.ROOT,
                    "| %,d million | %s | %.1f s | %.0f |%n",
                    row.records() / 1_000_000,
                    Sizes.format(Files.size(row.trace())),
                    seconds,
                    1e9 * (seconds - start) / row.records());
        }
    }

    private static Timings prepare(Path folder, long records) throws IOException {
        Path trace = folder.resolve(records + ".ptrace");
        write(trace, records);
        return new Timings(trace, records, new ArrayList<>());
    }

    /** The same mix at every length: a quarter sweeps all pages, as allocation does, and the rest is skewed. */
    private static void write(Path trace, long records) throws IOException {
        SplittableRandom random = new SplittableRandom(1);
        try (TraceWriter writer = new TraceWriter(
                new BufferedOutputStream(Files.newOutputStream(trace)),
                new Header(4096, 0, Instant.EPOCH, Details.NONE, Fact.OF_PROBES))) {
            int origin = writer.catalog()
                    .defineOrigin(
                            writer.catalog().defineSite(new Site(Site.Kind.OTHER, "", "", "", "", 0, "")),
                            writer.catalog().defineClass(""),
                            -1);
            for (long i = 0; i < records; i++) {
                double skew = random.nextDouble();
                writer.record(
                        i % 4 == 0 ? i / 4 % PAGES : (long) (PAGES * skew * skew * skew * skew), i % 4 == 0, origin);
            }
            writer.finish(Ending.EXIT, 0);
        }
    }

    private static double analyze(Path trace, long records) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(Child.cli(
                "analyze", trace.toString(), "--policy", "opt,lru,clock,arc", "--memory", "25%", "--output", "json"));
        command.add(1, "-Xmx1g");
        Child.Timed run = Child.run(command);
        if (!run.output().contains("\"references\":" + records + ",")
                || (records > 4L * PAGES && !run.output().contains("\"pages\":" + PAGES + ","))) {
            throw new IllegalStateException("not the trace that was written: " + run.output());
        }
        return run.seconds();
    }
}
