package pagetrace.internal.benchmarks;

import static java.util.Objects.requireNonNull;

import com.sun.tools.attach.VirtualMachine;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import pagetrace.internal.trace.catalog.WatchedShare;
import pagetrace.internal.trace.option.Sizes;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/**
 * What {@code sample=auto} does to a Spring Boot service that is kept busy over loopback. The agent is attached to one JVM again and again,
 * because two JVMs differ by more than that in what their compilers make of the service.
 */
@Command(name = "service", description = "Load a Spring Boot service untraced and sampled, in turns.")
final class ServiceBenchmark implements Callable<Integer> {

    private static final int WARM_UP_SECONDS = 60;

    private record Outcome(double perSecond, double p99Millis, double pauseMillis) {}

    @Option(names = "--rounds")
    int rounds = 7;

    @Option(names = "--seconds", description = "Of each turn.")
    int seconds = 8;

    @Override
    public Integer call() throws Exception {
        Path folder = Files.createTempDirectory("service");
        Server service = new Server(Server.SPRING, List.of());
        try {
            compare(service, folder.resolve("service.ptrace"));
        } finally {
            service.stop();
            Child.delete(folder);
        }
        return 0;
    }

    private void compare(Server service, Path trace) throws Exception {
        List<Outcome> untraced = new ArrayList<>();
        List<Outcome> sampled = new ArrayList<>();
        List<Double> attachSeconds = new ArrayList<>();
        service.loadFor(WARM_UP_SECONDS);
        for (int round = 0; round < rounds; round++) {
            untraced.add(measure(service));
            Files.deleteIfExists(trace);
            long start = System.nanoTime();
            VirtualMachine jvm = VirtualMachine.attach(Long.toString(service.pid()));
            jvm.loadAgent(
                    Path.of("agent/target/pagetrace.jar").toAbsolutePath().toString(),
                    "sample=auto,quiet,duration=" + seconds + "s,file=" + trace);
            jvm.detach();
            attachSeconds.add((System.nanoTime() - start) / 1e9);
            sampled.add(measure(service));
            service.loadFor(1);
        }
        System.out.printf("| | untraced | sampled | ratio | range |%n|---|--:|--:|--:|--:|%n");
        print("requests a second", untraced, sampled, Outcome::perSecond);
        print("99th percentile, ms", untraced, sampled, Outcome::p99Millis);
        print("mean pause, ms", untraced, sampled, Outcome::pauseMillis);
        WatchedShare watchedShare =
                requireNonNull(Traces.info(trace).recording().watchedShare());
        System.out.printf(
                Locale.ROOT,
                "%n1 page in %.0f was watched, and the smallest memory is %s; attaching took at most %.2f s%n",
                1 / watchedShare.share(),
                Sizes.format(watchedShare.leastBytes()),
                Collections.max(attachSeconds));
    }

    private static void print(
            String name, List<Outcome> untraced, List<Outcome> sampled, ToDoubleFunction<Outcome> figure) {
        List<Double> ratios = IntStream.range(0, untraced.size())
                .mapToObj(i -> figure.applyAsDouble(sampled.get(i)) / figure.applyAsDouble(untraced.get(i)))
                .toList();
        System.out.printf(
                Locale.ROOT,
                "| %s | %,.1f | %,.1f | %.2fx | %.2f-%.2f |%n",
                name,
                Benchmarks.median(untraced.stream().map(figure::applyAsDouble).toList()),
                Benchmarks.median(sampled.stream().map(figure::applyAsDouble).toList()),
                Benchmarks.median(ratios),
                Collections.min(ratios),
                Collections.max(ratios));
    }

    private Outcome measure(Server service) throws Exception {
        String[] before = service.get("/pauses").split(" ", -1);
        List<Long> nanos = service.loadFor(seconds);
        String[] after = service.get("/pauses").split(" ", -1);
        return new Outcome(
                (double) nanos.size() / seconds,
                nanos.get(nanos.size() * 99 / 100) / 1e6,
                (Double.parseDouble(after[1]) - Double.parseDouble(before[1]))
                        / (Double.parseDouble(after[0]) - Double.parseDouble(before[0])));
    }
}
