package pagetrace.internal.agent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import pagetrace.internal.agent.Recorded.Rec;
import pagetrace.internal.trace.catalog.Site;
import pagetrace.internal.trace.header.Detail;
import pagetrace.internal.trace.option.Sizes;
import pagetrace.targets.Layouts;
import pagetrace.targets.Sweep;

/** Pages are real: checked against arithmetic, JOL and the JVM's own log. */
class AddressesIT {
    @TempDir
    Path temp;

    @ParameterizedTest
    @ValueSource(
            strings = {"-XX:+UseG1GC", "-XX:+UseSerialGC", "-XX:+UseParallelGC", "-XX:+UseZGC", "-XX:+UseShenandoahGC"})
    @OtherCasesInMatrix
    void a64MiBSweepTouchesItsPagesInOrderAndAReadingPassSetsNoMBit(String collector) throws Exception {
        Recorded trace = new Jvm(temp, collector)
                .with(Jvm.NO_COLLECTION)
                .agent()
                .main(Sweep.class)
                .record();

        List<Rec> allocation = trace.in("main").stream()
                .filter(rec -> rec.objectClass().equals("long[]"))
                .toList();
        assertSweep(allocation, true);
        assertSweep(trace.in("write"), true);
        assertSweep(trace.in("read"), false);
        assertThat(allocation).allMatch(rec -> rec.site().kind() == Site.Kind.ALLOCATION);
        assertThat(collector).contains(trace.header.details().get(Detail.COLLECTOR));
        assertThat(trace.ending.accesses()).isBetween(2L * (8 << 20), 2L * (8 << 20) + 100_000);
    }

    @ParameterizedTest
    @CsvSource({
        "4k,-Xmx256m",
        "64k,-Xmx8g",
        "2m,-Xmx1g -XX:HeapBaseMinAddress=70g",
        "4k,-Xmx40g -XX:ObjectAlignmentInBytes=16"
    })
    @OtherCasesInMatrix
    void pagesLieInTheHeapThatTheJvmLogs(String pageSize, String flags) throws Exception {
        Jvm jvm = new Jvm(temp, flags.split(" "))
                .with("-Xlog:gc+heap+coops=debug")
                .agent("page-size=" + pageSize, "window=1", Jvm.TARGETS_ONLY)
                .main(Sweep.class);
        Matcher heap = Pattern.compile("Heap address: 0x(\\w+), size: (\\d+) MB")
                .matcher(jvm.run().out());
        assertThat(heap.find()).isTrue();
        long start = Long.parseLong(heap.group(1), 16);
        long bytes = Sizes.parse(pageSize);

        assertThat(jvm.trace().where(site -> true))
                .allSatisfy(rec ->
                        assertThat(rec.page() * bytes).isBetween(start, start + (Long.parseLong(heap.group(2)) << 20)));
        assertThat((long) jvm.trace().in("read").size()).isBetween((64 << 20) / bytes, (64 << 20) / bytes + 1);
    }

    /** JOL takes compressed references to be shifted, which they are in a heap of this size. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "-Xmx8g",
                "-XX:-UseCompressedOops",
                "-Xmx8g -XX:ObjectAlignmentInBytes=16",
                "-Xmx8g -XX:+UseCompactObjectHeaders"
            })
    void everyKindOfAccessIsOnThePageWhereJolPutsIt(String flags) throws Exception {
        assumeTrue(!flags.contains("Compact") || Jvm.version() >= 25, "compact headers need JDK 25");
        Jvm jvm = new Jvm(temp, flags.split(" "))
                .with(
                        "-XX:+UnlockExperimentalVMOptions",
                        "-XX:+UseEpsilonGC",
                        "-Xshare:off",
                        "-Djol.skipDynamicAttach=true",
                        "-Djol.skipHotspotSAAttach=true")
                .agent("window=0", "page-size=64", Jvm.TARGETS_ONLY)
                .main(Layouts.class);
        Jvm.Exit exit = jvm.run();
        List<Long> expected = exit.out()
                .lines()
                .filter(line -> line.startsWith("address "))
                .map(line -> Long.parseLong(line.substring(8)) / 64)
                .toList();
        // HeadersIT has the lengths that bounds checks read. Only one line reads a length itself.
        int lengthLine = Files.readAllLines(Jvm.CHECKOUT.resolve("agent/src/test/java/pagetrace/targets/Layouts.java"))
                        .indexOf("        Derived.inherited = longs.length;")
                + 1;
        List<Rec> recorded = jvm.trace().in("touch").stream()
                .filter(rec ->
                        rec.site().kind() != Site.Kind.LENGTH || rec.site().line() == lengthLine)
                .toList();

        assertThat(expected).as(exit.err()).hasSize(24 * 14);
        assertThat(recorded).extracting(Rec::page).isEqualTo(expected);
        assertThat(recorded.subList(0, 14))
                .extracting(rec -> (rec.objectClass() + " " + rec.site().field())
                        .replace("pagetrace.targets.Layouts$", "")
                        .strip())
                .containsExactly(
                        "Derived Base.small",
                        "Derived Base.b",
                        "Derived Base.hidden",
                        "Derived Derived.hidden",
                        "Derived Derived.link",
                        "Derived Derived.d",
                        "byte[]",
                        "char[]",
                        "int[]",
                        "long[]",
                        "java.lang.Object[]",
                        "long[]",
                        "Base Base.inherited",
                        "Derived Derived.own");
    }

    private static void assertSweep(List<Rec> records, boolean write) {
        assertThat(records.size()).isBetween(16_384, 16_385);
        for (int i = 0; i < records.size(); i++) {
            assertThat(records.get(i).page()).isEqualTo(records.get(0).page() + i);
            assertThat(records.get(i).write()).isEqualTo(write);
        }
    }
}
