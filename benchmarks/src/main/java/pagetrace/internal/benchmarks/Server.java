package pagetrace.internal.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.Proxy;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.LongPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A web service in a JVM of its own, and the load on it over loopback. */
final class Server {
    static final String SPRING = "Shop";
    static final String NETTY = "Gateway";

    private static final int CONNECTIONS = 8;

    private final Process process;
    private final Path log = Files.createTempFile("server", ".log");
    private final String address;

    /** Returns when it listens. */
    Server(String mainClass, List<String> flags) throws IOException, InterruptedException {
        System.setProperty("http.maxConnections", "" + CONNECTIONS);
        List<String> command = new ArrayList<>(List.of(Child.JAVA, "-XX:+UseG1GC", "-Xmx1g"));
        command.addAll(flags);
        command.addAll(List.of(
                "-cp",
                "benchmarks/target/service/*" + File.pathSeparator + Child.BENCHMARKS,
                getClass().getPackageName() + "." + mainClass));
        process = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        address = "http://127.0.0.1:" + port(process, log);
    }

    /** The time from its start to its end, with the requests in between. */
    static Child.Timed serve(String mainClass, List<String> flags, int requests) throws Exception {
        long start = System.nanoTime();
        Server server = new Server(mainClass, flags);
        int answered;
        try {
            answered = server.load(sent -> sent < requests / CONNECTIONS).size();
        } finally {
            server.stop();
        }
        return new Child.Timed((System.nanoTime() - start) / 1e9, answered + " answers");
    }

    long pid() {
        return process.pid();
    }

    void stop() throws IOException, InterruptedException {
        process.destroy();
        process.waitFor();
        Files.delete(log);
    }

    List<Long> loadFor(int seconds) throws Exception {
        long end = System.nanoTime() + seconds * 1_000_000_000L;
        return load(sent -> System.nanoTime() - end < 0);
    }

    String get(String path) throws IOException {
        try (InputStream answer = URI.create(address + path)
                .toURL()
                .openConnection(Proxy.NO_PROXY)
                .getInputStream()) {
            return new String(answer.readAllBytes(), UTF_8);
        }
    }

    /** Each connection sends its next request when it has the last answer. Returns the requests' times, sorted. */
    private List<Long> load(LongPredicate goesOn) throws Exception {
        Callable<List<Long>> connection = () -> {
            Random random = ThreadLocalRandom.current();
            List<Long> nanos = new ArrayList<>();
            while (goesOn.test(nanos.size())) {
                long start = System.nanoTime();
                // A tenth of the products gets about half of the views.
                get("/view/" + random.nextInt(Shop.CUSTOMERS) + "/"
                        + (int) (Shop.PRODUCTS * Math.pow(random.nextDouble(), 3)));
                nanos.add(System.nanoTime() - start);
            }
            return nanos;
        };
        ExecutorService pool = Executors.newFixedThreadPool(CONNECTIONS);
        try {
            List<Long> all = new ArrayList<>();
            for (Future<List<Long>> done : pool.invokeAll(Collections.nCopies(CONNECTIONS, connection))) {
                all.addAll(done.get());
            }
            return all.stream().sorted().toList();
        } finally {
            pool.shutdown();
        }
    }

    private static String port(Process process, Path log) throws IOException, InterruptedException {
        while (process.isAlive()) {
            Matcher started = Pattern.compile("started on port (\\d+) ").matcher(Files.readString(log));
            if (started.find()) {
                return started.group(1);
            }
            Thread.sleep(100);
        }
        throw new IllegalStateException("the service did not start: " + Files.readString(log));
    }
}
