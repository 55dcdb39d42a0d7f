package pagetrace.internal.agent;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pagetrace.internal.agent.Recorded.Rec;
import pagetrace.internal.trace.catalog.Site;
import pagetrace.targets.HeaderUses;

/** The accesses that no field or array instruction shows. Pages have 64 bytes, so nine longs never fit on one. */
class HeadersIT {
    private static Recorded trace;

    @BeforeAll
    static void record(@TempDir Path temp) throws Exception {
        trace = new Jvm(temp)
                .agent("window=0", "page-size=64", Jvm.TARGETS_ONLY)
                .main(HeaderUses.class)
                .record();
    }

    @Test
    void eachLineUsesExactlyTheHeadersWrittenBesideIt() throws Exception {
        List<String> source =
                Files.readAllLines(Jvm.CHECKOUT.resolve("agent/src/test/java/pagetrace/targets/HeaderUses.java"));
        List<String> stated = new ArrayList<>();
        for (int line = 1; line <= source.size(); line++) {
            for (Matcher use = Pattern.compile("[RW]:\\S+").matcher(source.get(line - 1)); use.find(); ) {
                stated.add(use.group() + " " + line);
            }
        }

        assertThat(trace.where(site ->
                        site.kind() == Site.Kind.HEADER && !site.method().equals("invokes")))
                .map(rec -> (rec.write() ? "W:" : "R:") + rec.objectClass().replaceAll(".*[.$]", "") + " "
                        + rec.site().line())
                .containsExactlyInAnyOrderElementsOf(stated);
    }

    @Test
    void aCallOfALambdaReadsItsCapturedValues() throws Exception {
        List<Rec> records = trace.in("invokes");

        assertThat(records).allMatch(rec -> rec.objectClass().contains("HeaderUses$$Lambda"));
        assertThat(Sampled.pages(records)).isBetween(2L, 3L);
    }

    @Test
    void aRecordsOwnMethodsReadItWhole() throws Exception {
        assertThat(trace.in("equals"))
                .hasSizeBetween(4, 6)
                .allMatch(rec -> rec.objectClass().endsWith("$Pair"));
        assertThat(trace.in("hashCode")).hasSizeBetween(2, 3).noneMatch(Rec::write);
    }

    @Test
    void aBoundsCheckReadsTheLengthOnAnotherPage() throws Exception {
        List<Rec> records = trace.in("bounds");

        assertThat(records).map(rec -> rec.site().kind()).containsExactly(Site.Kind.LENGTH, Site.Kind.ELEMENT);
        assertThat(records.get(1).page() - records.get(0).page()).isBetween(12L, 13L);
    }
}
