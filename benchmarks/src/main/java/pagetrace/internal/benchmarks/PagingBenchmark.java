package pagetrace.internal.benchmarks;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import pagetrace.internal.analyzer.hotspots.Grouping;
import pagetrace.internal.analyzer.hotspots.HotspotRow;
import pagetrace.internal.analyzer.hotspots.Hotspots;
import pagetrace.internal.analyzer.input.LoadedTrace;
import pagetrace.internal.benchmarks.FaultParts.Part;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The faults that each way of recording predicts for FIFO, against those of an untraced JVM under a real pager. */
@Command(name = "paging", description = "Compare predicted FIFO faults with a real pager's, on an untraced JVM.")
final class PagingBenchmark implements Callable<Integer> {
    private static final int CLASSES_SHOWN = 8;

    @Parameters(paramLabel = "WORKLOAD:SIZE")
    List<String> workloads = List.of("h2:30000", "javac:200", "lucene:10000", "rhino:20000", "jdeps:30");

    @Option(names = "--collector", split = ",")
    List<String> collectors = List.of("Serial", "Parallel", "G1");

    @Option(names = "--memory", split = ",", paramLabel = "PERCENT", description = "Shares of the footprint.")
    List<Integer> percents = List.of(20, 50);

    @Option(names = "--heap", paramLabel = "MIB")
    int heap = 256;

    @Option(names = "--classes", description = "Also list the classes with the most real faults.")
    boolean listsClasses;

    /** For the summary: each measure's values, in percent. */
    private final Map<String, List<Double>> measures = new LinkedHashMap<>();

    private final List<String> realRows = new ArrayList<>();
    private int totalsInRange;
    private int classesInRange;
    private int classesShown;

    @Override
    public Integer call() throws IOException, InterruptedException {
        System.out.println(
                "| workload | collector | memory | recorded with | all faults | the collector's | allocation's | overlap by class | same first class |");
        System.out.println("|---|---|--:|---|--:|--:|--:|--:|---|");
        Path folder = Files.createTempDirectory("paging");
        try {
            for (String workload : workloads) {
                for (String collector : collectors) {
                    compare(workload, collector, folder);
                }
            }
        } finally {
            Child.delete(folder);
        }
        System.out.println(
                "\n| workload | collector | memory | real faults | headers | fields | elements | allocation | collector | unknown |");
        System.out.println("|---|---|--:|--:|--:|--:|--:|--:|--:|--:|");
        realRows.forEach(System.out::println);
        System.out.printf(
                "%nIn their error range: %d of %d totals, and %d of %d classes%n",
                totalsInRange, realRows.size(), classesInRange, classesShown);
        measures.forEach((name, values) -> System.out.printf(
                Locale.ROOT,
                "%s: median %.1f%%, from %.1f%% to %.1f%%%n",
                name,
                Benchmarks.median(values),
                Collections.min(values),
                Collections.max(values)));
        return 0;
    }

    private void compare(String workload, String collector, Path folder) throws IOException, InterruptedException {
        int footprint = realFaults(workload, collector, heap * 256).pages();
        Path sampledFile = folder.resolve("sampled.ptrace");
        Path probedFile = folder.resolve("probed.ptrace");
        run(workload, collector, Child.agent(sampledFile, "sample=auto"));
        // The smallest run fills the cache.
        run(Child.smallest(workload), collector, Child.agent(probedFile, ""));
        run(workload, collector, Child.agent(probedFile, ""));
        try (LoadedTrace sampled = Traces.loadAttributed(sampledFile);
                LoadedTrace probed = Traces.loadAttributed(probedFile)) {
            for (int percent : percents) {
                int frames = footprint * percent / 100;
                FaultParts real = realFaults(workload, collector, frames).parts();
                String cell = "| `" + workload + "` | " + collector + " | " + Math.round(frames / 256.0) + " MiB |";
                describe(cell, real);
                Hotspots spots = Traces.underFifo(sampled, frames);
                FaultParts estimate = FaultParts.of(spots);
                checkRanges(spots, real);
                judge(cell, "`sample=auto`", estimate, real);
                note("`sample=auto`, traps named", estimate.named());
                judge(cell, "probes", FaultParts.of(Traces.underFifo(probed, frames)), real);
                judge(cell, "the pager, shifted", shifted(workload, collector, frames), real);
            }
        }
    }

    private void checkRanges(Hotspots spots, FaultParts real) {
        totalsInRange +=
                requireNonNull(spots.total(Grouping.CLASS).faultRange()).contains(real.all()) ? 1 : 0;
        for (HotspotRow row : spots.rows(Grouping.CLASS)) {
            if (!row.standsForOthers()) {
                classesShown++;
                classesInRange +=
                        requireNonNull(row.faultRange()).contains(real.classes().getOrDefault(row.name(), 0L)) ? 1 : 0;
            }
        }
    }

    private void describe(String cell, FaultParts real) {
        StringBuilder row = new StringBuilder(String.format(Locale.ROOT, "%s %,d |", cell, real.all()));
        for (Part part : Part.values()) {
            row.append(String.format(Locale.ROOT, " %.1f%% |", 100.0 * (double) real.of(part) / (double) real.all()));
        }
        realRows.add(row.toString());
    }

    private void judge(String cell, String way, FaultParts predicted, FaultParts real) {
        boolean sameFirst = predicted.ranking().stream()
                .limit(1)
                .toList()
                .contains(real.ranking().get(0));
        System.out.printf(
                Locale.ROOT,
                "%s %s | %s | %s | %s | %.0f%% | %s |%n",
                cell,
                way,
                error(way + ", error of all faults", predicted.all(), real.all()),
                error(way + ", error of the collector's", predicted.of(Part.COLLECTOR), real.of(Part.COLLECTOR)),
                error(way + ", error of allocation's", predicted.of(Part.ALLOCATION), real.of(Part.ALLOCATION)),
                100 * predicted.overlap(real),
                sameFirst ? "yes" : real.firstLeadsClearly() ? "no" : "no clear first");
        note(way + ", overlap by class", predicted.overlap(real));
        for (String name :
                real.ranking().stream().limit(listsClasses ? CLASSES_SHOWN : 0).toList()) {
            System.out.printf(
                    Locale.ROOT,
                    "    %5.1f%% real, %5.1f%% predicted: %s%n",
                    100 * real.share(name),
                    100 * predicted.share(name),
                    name);
        }
    }

    private String error(String measure, long predicted, long real) {
        double error = predicted == real ? 0 : (double) predicted / (double) real - 1;
        note(measure, Math.abs(error));
        return String.format(Locale.ROOT, "%+.1f%%", 100 * error);
    }

    private void note(String measure, double share) {
        measures.computeIfAbsent(measure, unused -> new ArrayList<>()).add(100 * share);
    }

    private RealPager.Faults realFaults(String workload, String collector, int frames)
            throws IOException, InterruptedException {
        return RealPager.parse(run(workload, collector, RealPager.flag(RealPager.LIBRARY, frames)));
    }

    /** With a sixteenth less room for young objects, collections come at other moments, as they do under an agent. */
    private FaultParts shifted(String workload, String collector, int frames) throws IOException, InterruptedException {
        String young = "-Xmn" + heap / 4 * 15 / 16 + "m";
        return RealPager.parse(run(workload, collector, young, RealPager.flag(RealPager.LIBRARY, frames)))
                .parts();
    }

    private String run(String workload, String collector, String... more) throws IOException, InterruptedException {
        List<String> flags = new ArrayList<>(RealPager.heapFlags(collector, heap));
        flags.addAll(List.of(more));
        return Child.run(Child.workload(flags, workload)).output();
    }
}
