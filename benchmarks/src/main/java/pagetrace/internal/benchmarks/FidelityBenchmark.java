package pagetrace.internal.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import pagetrace.internal.analyzer.input.LoadedTrace;
import pagetrace.internal.analyzer.store.References;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The heap pages in a trace, against those whose referenced bits the Linux kernel finds set over the same phase. */
@Command(name = "fidelity", description = "Compare each workload's distinct heap pages with the kernel's. Linux only.")
final class FidelityBenchmark implements Callable<Integer> {
    private static final int PAGE = 4096;

    /** For the agent to finish writing the run before the phase. */
    private static final long SETTLING_MILLIS = 5_000;

    private static final Pattern MAPPING = Pattern.compile("(\\p{XDigit}+)-(\\p{XDigit}+) .*");
    private static final Pattern HEAP = Pattern.compile("Heap address: 0x(\\p{XDigit}+), size: (\\d+) MB");

    @Parameters(
            paramLabel = "WORKLOAD:SIZE",
            description = "Default: every workload, at a size that touches about 20,000 pages or more.")
    List<String> workloads = List.of(
            "h2:10000",
            "lucene:5000",
            "javac:40",
            "long-array:16000000",
            "array-list:2000000",
            "linked-list:2000000",
            "hash-map:400000",
            "tree-map:400000",
            "row-order:4000",
            "column-order:4000",
            "matrix-multiply:1800",
            "objects:2000000",
            "parallel-arrays:3000000",
            "allocation:2000");

    @Option(names = "--stacks", arity = "1", description = "The agent's option of that name. Default: true.")
    boolean stacks = true;

    /** The pages of one phase. */
    private record Phase(long kernel, long trace, long collections) {}

    @Override
    public Integer call() throws IOException, InterruptedException {
        System.out.println("| workload | kernel | trace | difference | collections | kernel | trace | unseen |");
        System.out.println("|---|--:|--:|--:|--:|--:|--:|--:|");
        for (String workload : workloads) {
            Phase quiet = measure(workload, "-Xmn3g");
            Phase collected = measure(workload, "-Xmn64m");
            if (quiet.collections > 0) {
                throw new IllegalStateException(workload + " does not fit the young generation");
            }
            System.out.printf(
                    Locale.ROOT,
                    "| `%s` | %,d | %,d | %+.2f%% | %d | %,d | %,d | %.1f%% |%n",
                    workload,
                    quiet.kernel,
                    quiet.trace,
                    100.0 * quiet.trace / quiet.kernel - 100,
                    collected.collections,
                    collected.kernel,
                    collected.trace,
                    100 - 100.0 * collected.trace / collected.kernel);
        }
        return 0;
    }

    private Phase measure(String workload, String young) throws IOException, InterruptedException {
        Path folder = Files.createTempDirectory("fidelity");
        Path trace = folder.resolve("whole.ptrace");
        List<String> flags = List.of(
                "-XX:+UseSerialGC",
                "-Xms4g",
                "-Xmx4g",
                young,
                "-Xlog:gc+heap+coops=debug",
                Child.agent(trace, "end=" + Harness.class.getName() + "::end,stacks=" + stacks));
        Process jvm = new ProcessBuilder(Child.harnessed(flags, "phase", workload))
                .redirectErrorStream(true)
                .start();
        try (BufferedReader output = jvm.inputReader(UTF_8);
                OutputStream input = jvm.getOutputStream()) {
            MatchResult heap = await(output, HEAP);
            long start = Long.parseLong(heap.group(1), 16);
            long end = start + (Long.parseLong(heap.group(2)) << 20);
            Pattern report = Pattern.compile("^= (\\d+)");
            long before = Long.parseLong(await(output, report).group(1));
            Thread.sleep(SETTLING_MILLIS);
            Instant from = Instant.now();
            Files.writeString(Path.of("/proc/" + jvm.pid() + "/clear_refs"), "1");
            resume(input);
            long collections = Long.parseLong(await(output, report).group(1)) - before;
            long kernel = referenced(jvm.pid(), start, end);
            resume(input);
            jvm.waitFor();
            return new Phase(kernel, recorded(trace, from, start, end), collections);
        } finally {
            jvm.destroy();
            Child.delete(folder);
        }
    }

    private static void resume(OutputStream input) throws IOException {
        input.write('\n');
        input.flush();
    }

    private static MatchResult await(BufferedReader output, Pattern pattern) {
        return output.lines()
                .flatMap(line -> pattern.matcher(line).results())
                .findFirst()
                .orElseThrow(() -> new IllegalStateException("the JVM ended without printing " + pattern));
    }

    private static long referenced(long pid, long start, long end) throws IOException {
        long kilobytes = 0;
        boolean inHeap = false;
        for (String line : Files.readAllLines(Path.of("/proc/" + pid + "/smaps"))) {
            Matcher mapping = MAPPING.matcher(line);
            if (mapping.matches()) {
                long from = Long.parseUnsignedLong(mapping.group(1), 16);
                inHeap = from >= start && from < end;
            } else if (inHeap && line.startsWith("Referenced:")) {
                kilobytes += Long.parseLong(line.replaceAll("\\D", ""));
            } else if (inHeap && line.matches("AnonHugePages: +[1-9].*")) {
                throw new IllegalStateException(
                        "the heap has transparent huge pages, which have one referenced bit each");
            }
        }
        return kilobytes * 1024 / PAGE;
    }

    private static long recorded(Path trace, Instant from, long start, long end)
            throws IOException, InterruptedException {
        Instant began = Traces.info(trace).recording().header().start();
        Path phase = trace.resolveSibling("phase.ptrace");
        String offset = Duration.between(began, from).toMillis() + "ms";
        Child.run(Child.cli("convert", trace.toString(), "--from", offset, "--to", "ptrace", "-o", phase.toString()));
        try (LoadedTrace loaded = Traces.load(phase)) {
            References references = loaded.references();
            return IntStream.range(0, references.pages())
                    .mapToLong(page -> references.number(page) * PAGE)
                    .filter(address -> address >= start && address < end)
                    .count();
        }
    }
}
