package pagetrace.internal.analyzer.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Real programs whose live, cold and faulting memory is known by construction. */
class PlantedMemoryIT {
    private static final long MIB = 1 << 20;

    /** Lines 8 to 10 make 16, 16 and 6 MiB of one class, in turn. Only those of line 9 are used again. */
    static final String LEAK = """
            import java.util.*;
            public class Leak {
                static final List<byte[]> forgotten = new ArrayList<>(), used = new ArrayList<>();
                static final List<byte[]> cached = new ArrayList<>();
                static Object garbage;
                public static void main(String[] args) {
                    for (int i = 0; i < 16 * 1024; i++) {
                        forgotten.add(new byte[1008]);
                        used.add(new byte[1008]);
                        if (i % 8 < 3) cached.add(Arrays.copyOf(used.get(i), 1008));
                    }
                    serve(System.nanoTime() - START);
                    System.gc();
                }
                static final long START = System.nanoTime();
                static void serve(long building) {
                    Random random = new Random(1);
                    long end = System.nanoTime() + 1_500_000_000L + 3 * building;
                    while (System.nanoTime() < end) {
                        for (int i = 0; i < 300; i++) used.get(random.nextInt(used.size()))[500]++;
                        for (int i = 0; i < 30; i++) garbage = new byte[1008];
                    }
                }
            }
            """;

    /**
     * The nodes of lines 7 and 8 alternate in memory, and those of line 8 are read three times as often. Lines 18, 19 and 20
     * use only the nodes of lines 7, 14 and 8.
     */
    private static final String NODES = """
            import java.util.*;
            public class Nodes {
                static final class Node { long a, b, c, d, e, f; }
                static Node[] seldom = new Node[300_000], often = new Node[300_000], late;
                public static void main(String[] args) {
                    for (int i = 0; i < often.length; i++) {
                        seldom[i] = new Node();
                        often[i] = new Node();
                    }
                    work();
                }
                static void work() {
                    late = new Node[300_000];
                    for (int i = 0; i < late.length; i++) late[i] = new Node();
                    Random random = new Random(1);
                    for (int i = 0; i < 2_000_000; i++) {
                        Node node = (i % 5 == 0 ? seldom : i % 5 == 1 ? late : often)[random.nextInt(often.length)];
                        if (i % 5 == 0) node.c++;
                        else if (i % 5 == 1) node.c++;
                        else node.c++;
                        if (i == 300_000) System.gc();
                    }
                }
            }
            """;

    @TempDir
    Path folder;

    @BeforeEach
    void needsTheLibrary() throws IOException {
        TracedProgram.assumeNativeLibrary();
    }

    /**
     * Cold memory is judged by pages. One thread of the collector copies list after list, so the planted bytes fill pages of
     * their own. Several mix the lists by chance, and then the right answer is not known.
     */
    private String recordLeak(String collector, String options) throws Exception {
        return TracedProgram.compile(folder, "Leak", LEAK)
                .record("-XX:+Use" + collector + "GC -XX:ParallelGCThreads=1 -Xmx200m -Xmn16m", options);
    }

    private static JsonNode json(String line) throws IOException {
        return Ran.line(line + " --output json").json();
    }

    private static Map<String, Long> byName(JsonNode rows, String figure) {
        Map<String, Long> figures = new LinkedHashMap<>();
        rows.forEach(
                row -> figures.put(row.get("name").asText(), row.get(figure).asLong()));
        return figures;
    }

    @ParameterizedTest
    @ValueSource(strings = {"Serial", "Parallel", "G1"})
    @Tag("matrix")
    @Tag("one-jdk")
    void coldMemoryIsLedBackToTheLinesThatMadeIt(String collector) throws Exception {
        String trace = recordLeak(collector, "");
        JsonNode cold = json("cold " + trace);
        Map<String, Long> lines = byName(cold.get("rows"), "coldBytes");

        assertThat(lines.keySet()).startsWith("Leak.main:8", "Leak.main:10");
        assertThat(lines.get("Leak.main:8")).isCloseTo(16 * MIB, withinPercentage(20));
        assertThat(lines.getOrDefault("Leak.main:9", 0L)).isLessThan(MIB);
        assertThat(cold.at("/classes/0/name").asText()).isEqualTo("byte[]");
        assertThat(cold.get("coldBytes").asLong()).isCloseTo(22 * MIB, withinPercentage(20));
        // The program's 38 MiB, with the JDK's and the agent's own objects.
        assertThat(json("size " + trace).get("liveHeapBytes").asLong()).isBetween(38 * MIB, 50 * MIB);
        assertThat(Ran.line("summary " + trace).out()).contains("Leak.main:8", "Leak.serve(Leak.java:20)");

        Path copy = folder.resolve("copy.ptrace");
        Ran.line("convert " + trace + " --to ptrace -o " + copy);
        assertThat(json("cold " + copy).get("rows")).isEqualTo(cold.get("rows"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"Serial", "Parallel", "G1"})
    @Tag("matrix")
    void aSampledTraceGivesTheTotalAndTheSizes(String collector) throws Exception {
        String trace = recordLeak(collector, "sample=5%");
        JsonNode size = json("size " + trace);

        // The total from pages is rougher than that from objects, and has been a fifth below the 22 MiB planted.
        assertThat(json("cold " + trace).get("coldBytes").asLong()).isBetween(15 * MIB, 30 * MIB);
        assertThat(size.get("liveHeapBytes").asLong()).isBetween(38 * MIB, 48 * MIB);
        assertThat(size.get("withoutSwapBytes").asLong())
                .isBetween(48 * MIB, 110 * MIB)
                .isGreaterThanOrEqualTo(size.get("withSwapBytes").asLong());
        assertThat(size.get("metaspaceBytes").asLong()).isPositive();
        assertThat(Ran.line("summary " + trace).prose())
                .contains("All figures are estimates", "record with sample=auto,stacks=true");
    }

    /** Its young collections leave garbage in the old generation, so only the full ones tell what is live. */
    @Test
    void sizeSeesTheFullCollectionsOfASampledTrace() throws Exception {
        String trace = TracedProgram.compile(folder, "Churn", """
                public class Churn {
                    static byte[][] kept = new byte[8 * 1024][];
                    public static void main(String[] args) {
                        for (int i = 0; i < 200_000; i++) kept[i % kept.length] = new byte[1008];
                    }
                }
                """)
                .record("-XX:+UseSerialGC -Xms48m -Xmx48m -Xmn4m -XX:MarkSweepDeadRatio=0", "sample=auto");
        JsonNode size = json("size " + trace);

        assertThat(size.get("liveHeapBytes").asLong()).isBetween(8 * MIB, 12 * MIB);
        assertThat(size.get("liveHeapIsUpperBound").asBoolean()).isFalse();
        assertThat(json("info " + trace).get("collectionEvents").findValuesAsText("kind"))
                .containsOnly("young", "full");
    }

    @ParameterizedTest
    @ValueSource(strings = {"Serial", "Parallel", "G1"})
    @Tag("matrix")
    void faultsGoToTheLineThatMadeTheObjectWhereverItHasMoved(String collector) throws Exception {
        String trace = TracedProgram.compile(folder, "Nodes", NODES)
                .record("-XX:+Use" + collector + "GC -Xmx200m -Xmn16m", "collector=false");
        JsonNode spots = json("hotspots " + trace + " --by allocation --memory 6m");
        JsonNode bySite = json("hotspots " + trace + " --by site --memory 6m");
        Map<String, Long> faults = byName(spots.get("rows"), "faults");

        assertThat(faults.keySet()).startsWith("Nodes.main:8");
        // Faults by site are exact. Each line has some 300 samples, so its estimate has a standard error of about 7%.
        Map<String, Long> exact = byName(bySite.get("rows"), "faults");
        Map.of("Nodes.main:7", 18, "Nodes.work:14", 19, "Nodes.main:8", 20)
                .forEach((maker, user) -> assertThat(faults.get(maker))
                        .isCloseTo(exact.get("Nodes.work(Nodes.java:" + user + ")"), withinPercentage(28)));
        assertThat(spots.get("estimate").asBoolean()).isTrue();
        assertThat(spots.get("total")).isEqualTo(bySite.get("total"));
    }

    @Test
    @Tag("matrix")
    void objectsFromBeforeTheStartKeepTheirLines() throws Exception {
        String trace = TracedProgram.compile(folder, "Nodes", NODES)
                .record("-Xmx200m -Xmn16m", "begin=Nodes::work,collector=false");
        Map<String, Long> faults = byName(
                json("hotspots " + trace + " --by allocation --memory 6m").get("rows"), "faults");
        Map<String, Long> exact =
                byName(json("hotspots " + trace + " --by site --memory 6m").get("rows"), "faults");

        Map.of("Nodes.main:7", 18, "Nodes.work:14", 19, "Nodes.main:8", 20)
                .forEach((maker, user) -> assertThat(faults.get(maker))
                        .isCloseTo(exact.get("Nodes.work(Nodes.java:" + user + ")"), withinPercentage(28)));
        assertThat(faults.getOrDefault("(older than the recording)", 0L)).isLessThan(faults.get("Nodes.main:7") / 20);
        assertThat(exact.keySet()).noneMatch(site -> site.startsWith("Nodes.main"));
    }

    /** The array is large enough to be sampled for certain, and the program fails unless a young collection frees it. */
    @ParameterizedTest
    @ValueSource(strings = {"Serial", "Parallel", "G1"})
    @Tag("matrix")
    void aSampleIsNotKeptAlive(String collector) throws Exception {
        String trace = TracedProgram.compile(folder, "Freed", """
                import java.lang.ref.WeakReference;
                public class Freed {
                    static Object garbage;
                    public static void main(String[] args) throws Exception {
                        WeakReference<byte[]> array = new WeakReference<>(new byte[200_000]);
                        Thread.sleep(200);
                        for (int i = 0; i < 100_000; i++) garbage = new byte[1_000];
                        System.exit(array.refersTo(null) ? 0 : 1);
                    }
                }
                """)
                .record("-XX:+Use" + collector + "GC -Xms200m -Xmx200m -Xmn32m -XX:SurvivorRatio=2", "");

        assertThat(json("info " + trace).get("recordedWith").has("allocations.interval"))
                .isTrue();
    }

    /** The young generation holds 1.5 GiB, which is more samples than the agent keeps. */
    @Test
    @Tag("matrix")
    void thinningTheSamplesKeepsTheEstimate() throws Exception {
        String trace = TracedProgram.compile(folder, "Thinned", """
                public class Thinned {
                    static byte[][] kept = new byte[16 * 1024][];
                    static Object garbage;
                    public static void main(String[] args) throws Exception {
                        for (int i = 0; i < kept.length; i++) kept[i] = new byte[4_080];
                        for (int i = 0; i < 300_000; i++) garbage = new byte[4_080];
                        System.gc();
                    }
                }
                """)
                .record("-XX:+UseSerialGC -Xmx2g -Xmn1900m", "collector=false");
        JsonNode first = json("cold " + trace + " --idle 1ms").at("/rows/0");

        assertThat(first.get("name").asText()).isEqualTo("Thinned.main:5");
        assertThat(first.get("coldBytes").asLong()).isCloseTo(64 * MIB, withinPercentage(20));
    }

    @Test
    void callersAreInTheMainClassesOwnCodeUnlessOthersAreNamed() throws Exception {
        Path library = folder.resolve("library");
        TracedProgram.compile(library, "io.lib.Pool", """
                package io.lib;
                public class Pool {
                    static final byte[] DATA = new byte[16 << 20];
                    public static void touch(int i) { DATA[(i * 40_961) & (DATA.length - 1)]++; }
                }
                """);
        String trace = TracedProgram.compile(folder.resolve("app"), "com.acme.cli.Main", """
                package com.acme.cli;
                public class Main {
                    public static void main(String[] args) { for (int i = 0; i < 50_000; i++) io.lib.Pool.touch(i); }
                }
                """, "-cp", library.toString())
                .record("-cp .:../library", "");

        assertThat(Ran.line("hotspots " + trace + " --by caller --top 1").prose())
                .contains("com.acme.cli.Main.main(Main.java:3)", "taken to be com.acme.*", "--app")
                .doesNotContain("Pool");
        assertThat(Ran.line("hotspots " + trace + " --by caller --top 1 --app io.lib.*")
                        .prose())
                .contains("io.lib.Pool.touch")
                .doesNotContain("taken to be");
    }
}
