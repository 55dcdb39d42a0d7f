package pagetrace.internal.agent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pagetrace.internal.trace.catalog.Site;
import pagetrace.targets.Naming;

/** A sampled recording names the class and the field at each trap. */
@Tag("every-jdk")
class NamingIT {
    private static final String TESTED = Naming.class.getName() + "$Tested";
    private static final String DERIVED = Naming.class.getName() + "$Derived";

    @TempDir
    Path temp;

    @BeforeEach
    void needsTheLibrary() throws IOException {
        Sampled.assumeBuilt();
    }

    @ParameterizedTest
    @CsvSource({
        "G1, -Xmixed, 17",
        "Serial, -Xint, 17",
        "Serial, -XX:TieredStopAtLevel=1, 17",
        "Parallel, -XX:-UseCompressedOops, 17",
        "G1, -XX:-UseCompressedClassPointers, 17",
        "Parallel, -XX:ObjectAlignmentInBytes=16, 17",
        "Shenandoah, -Xmixed, 17",
        "Z, -Xmixed, 17",
        "G1, -XX:+UseCompactObjectHeaders, 25",
        "Serial, -XX:+UseCompactObjectHeaders, 25",
        "Parallel, -XX:+UseCompactObjectHeaders, 25"
    })
    @OtherCasesInMatrix
    void eachThreadsTrapsAreOnWhatItTouches(String collector, String flag, int leastVersion) throws Exception {
        assumeTrue(Jvm.version() >= leastVersion);
        Recorded trace = new Jvm(temp, "-XX:+Use" + collector + "GC", flag, "-Xmx128m")
                .agent("sample=10%", "window=8")
                .main(Naming.class)
                .record();

        assertMostly(trace, "headers", "HEADER " + TESTED + " ", "java.lang.Object[]");
        assertMostly(
                trace, "fields", "FIELD " + DERIVED + " " + Naming.class.getName() + "$Base.inherited", DERIVED + "[]");
        assertMostly(trace, "elements", "ELEMENT long[] ", "");
        assertMostly(trace, "allocations", "ALLOCATION (allocation) ", Naming.class.getName());
    }

    /** C2 would give some of these traps to the line into which it has inlined the access. */
    @Test
    void withStacksAClassLeadsToItsLine() throws Exception {
        Recorded trace = new Jvm(temp, "-Xmx128m", "-XX:TieredStopAtLevel=1")
                .agent("sample=10%", "window=8", "stacks=true")
                .main(Naming.class)
                .record();

        Map<String, Long> byMethod = trace.where(site -> site.field().endsWith("$Base.inherited")).stream()
                .collect(Collectors.groupingBy(rec -> rec.site().method(), Collectors.counting()));
        assertThat(byMethod).containsOnlyKeys("lambda$main$1");
        assertThat(byMethod.get("lambda$main$1")).isGreaterThan(5_000);
    }

    /**
     * The thread calls a lambda, checks bounds and keeps its objects in a holder, and those traps do not count. Nor do the reads
     * of a thread that writes, since the interpreter reads an object's header to see that it is not null.
     */
    private static void assertMostly(Recorded trace, String thread, String expected, String holder) throws IOException {
        Map<String, Long> counts = Sampled.records(trace).stream()
                .filter(rec -> trace.catalog.threadName(rec.thread()).equals(thread))
                .filter(rec ->
                        !rec.objectClass().equals(holder) && !rec.objectClass().contains("$$Lambda"))
                .filter(rec -> rec.site().kind() != Site.Kind.LENGTH)
                .filter(rec -> rec.write() || !thread.equals("fields"))
                .collect(Collectors.groupingBy(
                        rec -> rec.site().kind() + " " + rec.objectClass() + " "
                                + rec.site().field(),
                        Collectors.counting()));
        long all = counts.values().stream().mapToLong(Long::longValue).sum();

        assertThat(counts.getOrDefault(expected, 0L))
                .as("%s: %s", thread, counts)
                .isGreaterThan(Math.max(500, all * 9 / 10));
    }
}
