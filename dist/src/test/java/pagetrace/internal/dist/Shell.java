package pagetrace.internal.dist;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;

/** Runs commands as a user would type them, in one folder. */
record Shell(Path folder) {
    static final Path CHECKOUT =
            Path.of(System.getProperty("pagetrace.checkout")).normalize();
    static final String VERSION = System.getProperty("pagetrace.version");

    /** Words from the summary that {@code run} prints, and from that of a sampled trace. */
    static final String SUMMARY = "more: pagetrace size ";

    static final String SAMPLED = "% of the heap's pages";

    /** A build without a C compiler has no library for sampling. */
    void assumeSampling(String agent) throws IOException, InterruptedException {
        assumeTrue(
                Boolean.getBoolean("pagetrace.requireNative")
                        || run("jar tf '" + agent + "'").contains("libpagetrace.so"),
                "the agent has no native library");
    }

    /** Returns what it printed, on both streams. It must succeed. */
    String run(String script) throws IOException, InterruptedException {
        Path log = Files.createTempFile("shell", ".log");
        ProcessBuilder builder = new ProcessBuilder("bash", "-eo", "pipefail", "-c", script)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile());
        builder.environment().put("CHECKOUT", CHECKOUT.toString());
        builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
        builder.environment().merge("PATH", System.getProperty("java.home") + "/bin", (path, jdk) -> jdk + ":" + path);
        Process process = builder.start();
        try {
            process.getOutputStream().close();
            boolean ended = process.waitFor(15, TimeUnit.MINUTES);
            String output = new String(Files.readAllBytes(log), UTF_8);
            assertThat(ended && process.exitValue() == 0)
                    .as("%s%n%s", script, output)
                    .isTrue();
            return output;
        } finally {
            process.destroyForcibly();
            Files.delete(log);
        }
    }

    /** Leaves app.jar, a program that fills a map and then uses it for some seconds. */
    void buildApp(int seconds) throws IOException, InterruptedException {
        Files.writeString(folder.resolve("App.java"), """
                package com.acme;
                public class App {
                    static void serve(java.util.Map<Integer, Integer> map) throws Exception {
                        for (int i = 0; i < %d * 100; i++) { map.get(i * 7919 %% 60_000); Thread.sleep(10); }
                    }
                    public static void main(String[] args) throws Exception {
                        java.util.Map<Integer, Integer> map = new java.util.TreeMap<>();
                        for (int i = 0; i < 60_000; i++) map.put(i * 7919 %% 60_000, i);
                        serve(map);
                        System.out.println("the app has " + map.size());
                    }
                }
                """.formatted(seconds));
        run("javac -d app App.java && jar cfe app.jar com.acme.App -C app .");
    }
}
