package pagetrace.internal.agent;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import pagetrace.internal.agent.Recorded.Rec;
import pagetrace.internal.trace.catalog.Origin;
import pagetrace.internal.trace.catalog.Site;
import pagetrace.targets.Callers;
import pagetrace.targets.Indirect;

/** What bytecode does not show is in the trace all the same. */
@Execution(ExecutionMode.SAME_THREAD)
class CoverageIT {
    @TempDir
    Path temp;

    @Test
    @Tag("matrix")
    @Tag("every-jdk")
    void compiledBulkOperationsTouchThePagesThatTheyCover() throws Exception {
        BulkRuns.assertEveryOperationAsNamed(
                new Jvm(temp, "-Xbatch", "-XX:Tier4InvocationThreshold=1000", "-XX:Tier4CompileThreshold=2000"),
                "8000");
    }

    @Test
    void handlesAtomicsReflectionAndAMappedIndexShowUp() throws Exception {
        Recorded trace = new Jvm(temp, "-Xms1g")
                .agent("window=0")
                .using("lucene")
                .main(Indirect.class)
                .record();
        List<Rec> indirect = trace.where(site -> site.kind() == Site.Kind.INDIRECT);

        assertThat(pages(
                        indirect,
                        rec -> rec.objectClass().equals("java.util.concurrent.ConcurrentHashMap$Node[]")
                                && rec.write()))
                .as("the table of 2^18 references")
                .isBetween(256L, 400L);
        assertThat(pages(indirect, rec -> rec.objectClass().equals(Origin.OFF_HEAP) && !rec.write()))
                .isGreaterThanOrEqualTo(256);
        assertThat(indirect)
                .filteredOn(rec -> rec.objectClass().startsWith(Indirect.class.getName()))
                .extracting(rec -> rec.objectClass().replaceAll(".*\\.Indirect|(?<=Lambda).*", "")
                        + (rec.write() ? " W " : " R ")
                        + rec.site().method())
                .containsExactly(
                        " W compareAndSet",
                        " W getAndAdd",
                        " R reflect",
                        " W reflect",
                        "$Point R reflect",
                        "$$Lambda R reflect");
    }

    @Test
    void capturedStacksShareAMethodsRecordsAmongItsCallers() throws Exception {
        // One run's share rests on a few dozen samples.
        assertThat((oftensShare(300_000) + oftensShare(400_000) + oftensShare(500_000)) / 3)
                .isBetween(0.55, 0.95);
    }

    private double oftensShare(int calls) throws Exception {
        Recorded trace = new Jvm(temp)
                .agent()
                .main(Callers.class, Integer.toString(calls))
                .record();
        Map<String, Long> byCaller =
                trace
                        .where(site -> site.className().equals("java.util.BitSet") && site.kind() == Site.Kind.ELEMENT)
                        .stream()
                        .filter(rec -> rec.caller() != null && rec.caller().caller() != null)
                        .filter(rec -> rec.caller().caller().call().method().equals("main"))
                        .collect(
                                Collectors.groupingBy(rec -> rec.caller().call().method(), Collectors.counting()));

        assertThat(byCaller).containsOnlyKeys("often", "seldom");
        assertThat(byCaller.get("often") + byCaller.get("seldom")).isGreaterThan(2L * calls * 39 / 40);
        return byCaller.get("often") / (2.0 * calls);
    }

    private static long pages(List<Rec> records, Predicate<Rec> wanted) {
        return records.stream().filter(wanted).map(Rec::page).distinct().count();
    }
}
