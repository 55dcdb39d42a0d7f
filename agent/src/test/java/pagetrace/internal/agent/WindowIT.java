package pagetrace.internal.agent;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pagetrace.internal.agent.Recorded.Rec;
import pagetrace.internal.trace.catalog.Site;
import pagetrace.targets.Looping;
import pagetrace.targets.Merging;

/** The window, and the rounds that tight loops only count, against the full trace and the untraced program. */
@Execution(ExecutionMode.SAME_THREAD)
class WindowIT {
    @TempDir
    Path temp;

    /** With nothing moving and the objects at the same places in their pages, two runs differ by a constant. */
    @ParameterizedTest
    @CsvSource({"Mixed, walk", "Looping, shapes"})
    @Tag("matrix")
    @Tag("one-jdk")
    void aWindowKeepsWhatANaivePageTableKeepsOfTheFullTrace(String target, String begin) throws Exception {
        Recorded full = unmoved(target, begin, 0);
        List<Rec> all = full.where(site -> true);

        for (int window : new int[] {1, 4, 64}) {
            Recorded filtered = unmoved(target, begin, window);
            NaivePageTable table = new NaivePageTable(window);
            List<Rec> expected = all.stream()
                    .filter(rec -> table.set(rec.page(), rec.write()))
                    .toList();
            assertThat(shape(filtered.where(site -> true)))
                    .as("window %d", window)
                    .hasSizeGreaterThan(10_000)
                    .isEqualTo(shape(expected));
            assertThat(filtered.ending.accesses()).isEqualTo(full.references);
            assertThat(filtered.hits()).as("hits, window %d", window).isEqualTo(table.rounded());
        }
    }

    @Test
    void mergedProbesCountEveryAccessAndMeetThePagesInTheSameOrder() throws Exception {
        Recorded full = merging("window=0");
        Recorded merged = merging("window=4");

        assertThat(merged.ending.accesses()).isEqualTo(full.references);
        assertThat(firstTouches(merged)).hasSizeGreaterThan(Merging.CELLS).isEqualTo(firstTouches(full));
    }

    @Test
    void aMergedProbeLeavesExceptionsAsTheyWere() throws Exception {
        Jvm.Exit untraced = new Jvm(temp).main(Merging.class, "throwing").baseline();

        assertThat(untraced.out()).contains("Cannot read field \"a\"", "Cannot assign field \"b\"");
        assertThat(new Jvm(temp)
                        .agent("quiet=true")
                        .main(Merging.class, "throwing")
                        .run())
                .isEqualTo(untraced);
    }

    /** Each object has a page to itself. */
    private Recorded merging(String window) throws Exception {
        return unmovingJvm()
                .agent(window, "page-size=64", "begin=" + Merging.class.getName() + "::walk", Jvm.TARGETS_ONLY)
                .main(Merging.class)
                .record();
    }

    /** For each object, in the order in which they are met: the site that first reads it, and the first that writes it. */
    private static List<String> firstTouches(Recorded trace) throws Exception {
        Map<Long, List<String>> sites = new LinkedHashMap<>();
        Set<Long> written = new HashSet<>();
        for (Rec rec : trace.where(site -> site.kind() == Site.Kind.FIELD)) {
            if ((rec.write() && written.add(rec.page())) || !sites.containsKey(rec.page())) {
                sites.computeIfAbsent(rec.page(), page -> new ArrayList<>())
                        .add(rec.site().line() + " " + rec.site().field());
            }
        }
        return sites.values().stream().map(List::toString).toList();
    }

    @Test
    void aTightLoopThrowsAsItDid() throws Exception {
        Jvm.Exit untraced = new Jvm(temp).main(Looping.class, "corners").baseline();

        assertThat(untraced.out())
                .contains("Cannot load from int array", "Index 1 out of bounds", "sum 7", "filled 5001", "by zero at");
        assertThat(new Jvm(temp)
                        .agent("quiet=true")
                        .main(Looping.class, "corners")
                        .run())
                .isEqualTo(untraced);
    }

    @Test
    void aLoopFollowsAnArrayThatTheCollectorMoves() throws Exception {
        Recorded trace = new Jvm(temp, "-XX:+UseSerialGC", "-Xms1g")
                .agent(Jvm.TARGETS_ONLY)
                .main(Looping.class, "moving")
                .record();

        assertThat(trace.in("spin"))
                .filteredOn(rec -> rec.objectClass().equals("int[]"))
                .extracting(Rec::page)
                .hasSize(2)
                .doesNotHaveDuplicates();
    }

    private Recorded unmoved(String target, String begin, int window) throws Exception {
        Class<?> main = Class.forName("pagetrace.targets." + target);
        return unmovingJvm()
                .agent(
                        "window=" + window,
                        "merge=false",
                        "page-size=64",
                        "begin=" + main.getName() + "::" + begin,
                        Jvm.TARGETS_ONLY)
                .main(main, begin)
                .record();
    }

    /** The records with their pages numbered in order of first use. */
    private static List<String> shape(List<Rec> records) {
        Map<Long, Integer> numbers = new HashMap<>();
        return records.stream()
                .map(rec -> numbers.computeIfAbsent(rec.page(), page -> numbers.size()) + " " + rec.write() + " "
                        + rec.site().line())
                .toList();
    }

    private Jvm unmovingJvm() throws Exception {
        return new Jvm(
                temp,
                "-XX:+UnlockExperimentalVMOptions",
                "-XX:+UseEpsilonGC",
                "-Xmx1g",
                "-XX:ObjectAlignmentInBytes=64");
    }
}
