package pagetrace.internal.agent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pagetrace.internal.trace.catalog.GarbageCollection;
import pagetrace.targets.Collecting;
import pagetrace.targets.Requesting;

/** A trace's collections against the JVM's own log, from each of their two sources. */
class CollectionsIT {
    private static final Pattern PAUSE = Pattern.compile("Pause (Young|Full).* (\\d+)M->(\\d+)M\\(.* ([\\d.]+)ms");

    @TempDir
    Path temp;

    @ParameterizedTest
    @CsvSource({"Serial, +", "Parallel, +", "G1, +", "Serial, -", "Parallel, -", "G1, -"})
    void everyPauseOfTheLogIsInTheTrace(String collector, String counters) throws Exception {
        Jvm jvm = new Jvm(
                        temp,
                        "-XX:+Use" + collector + "GC",
                        "-XX:" + counters + "UsePerfData",
                        "-Xms128m",
                        "-Xmx128m",
                        "-Xlog:gc:file=log")
                .agent(Jvm.TARGETS_ONLY, "cache=none")
                .main(Collecting.class);
        List<GarbageCollection> traced = jvm.record().catalog.collections().stream()
                .filter(collection -> !collection.collector().equals("G1Old"))
                .sorted(Comparator.comparingLong(GarbageCollection::startMicros))
                .toList();
        List<MatchResult> logged = PAUSE.matcher(Files.readString(jvm.folder.resolve("log")))
                .results()
                .toList();

        // The set-up may have had some before recording began.
        assertThat(traced.size()).isGreaterThan(5).isBetween(logged.size() - 3, logged.size());
        List<MatchResult> last = logged.subList(logged.size() - traced.size(), logged.size());
        assertThat(traced)
                .filteredOn(collection -> collection.collector().matches(".*(Old|Full)"))
                .hasSize((int) last.stream()
                        .filter(pause -> pause.group(1).equals("Full"))
                        .count());
        assertThat(traced.get(traced.size() - 1).cause()).isEqualTo("System.gc()");
        assertThat(traced.get(traced.size() - 1).heapAfter() / 0x1p20)
                .isCloseTo(Double.parseDouble(last.get(last.size() - 1).group(3)), within(2.0));
        assertThat(traced.get(0).heapBefore() / 0x1p20)
                .isCloseTo(Double.parseDouble(last.get(0).group(2)), within(2.0));
    }

    @ParameterizedTest
    @CsvSource({
        "Z, Garbage Collection|Major Collection|Minor Collection",
        "Shenandoah, Pause Init Mark|Pause Full|Pause Degenerated"
    })
    void everyCycleOfAConcurrentCollectorIsInTheTraceAndItsNotificationIsNot(String collector, String cycle)
            throws Exception {
        Jvm jvm = new Jvm(temp, "-XX:+Use" + collector + "GC", "-Xms256m", "-Xmx256m", "-Xlog:gc,class+load:file=log")
                .agent()
                .main(Collecting.class);
        Recorded trace = jvm.record();
        String log = Files.readString(jvm.folder.resolve("log"));
        long logged = Pattern.compile("(GC\\(\\d+\\)) (" + cycle + ")")
                .matcher(log.substring(
                        log.indexOf(Collecting.class.getName() + " source"), log.lastIndexOf("System.gc()")))
                .results()
                .map(match -> match.group(1))
                .distinct()
                .count();

        List<GarbageCollection> requested = trace.requestedCollections();
        long lastRequest = requested.get(requested.size() - 1).startMicros();

        // The collector goes on while the JVM exits, so both are counted up to the program's last request. A young and
        // an old cycle may each be under way at either end.
        assertThat(trace.catalog.collections().stream()
                        .filter(each -> each.startMicros() <= lastRequest)
                        .count())
                .isGreaterThan(2)
                .isCloseTo(logged, within(2L));
        assertThat(trace.catalog.remarks()).noneMatch(remark -> remark.subject().contains("collections"));
        assertThat(trace.catalog.collections())
                .allMatch(each -> each.collector().startsWith(collector)
                        && !each.collector().endsWith("Cycles"))
                .allMatch(each -> each.pauseMicros() <= each.durationMicros() && each.heapBefore() > 0);
        assertThat(requested).last().matches(each -> each.heapAfter() > 30 << 20);
        assertThat(trace.catalog.classes()).noneMatch(name -> name.contains("management"));
    }

    /** The compiler's classes take over half of the threshold, and the agent's about as much again. */
    @Test
    void inAFixedHeapTheAgentsClassesBringOnNoCollection() throws Exception {
        Jvm jvm = new Jvm(temp, "-XX:+UseSerialGC", "-Xms512m", "-Xmx512m", "-Xlog:gc:file=log")
                .agent("collector=false")
                .with("-jar", Jvm.WORKLOADS, "javac", "20");

        assertThat(jvm.run().status()).isZero();
        assertThat(jvm.folder.resolve("log")).content().contains("System.gc()").doesNotContain("Metadata GC Threshold");
    }

    @Test
    void theWriterNeverMakesTheJvmDropACollectionThatWasAskedFor() throws Exception {
        Jvm jvm = new Jvm(temp, "-XX:+UseSerialGC", "-Xmx64m", "-Xlog:gc:file=log")
                .agent(Jvm.TARGETS_ONLY)
                .main(Requesting.class);

        assertThat(jvm.record().requestedCollections()).hasSize(Requesting.COLLECTIONS);
        assertThat(Files.readString(jvm.folder.resolve("log"))).doesNotContain("GCLocker");
    }
}
