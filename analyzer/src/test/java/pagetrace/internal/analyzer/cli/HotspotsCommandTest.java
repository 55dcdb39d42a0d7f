package pagetrace.internal.analyzer.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import pagetrace.internal.analyzer.Recording;
import pagetrace.internal.trace.catalog.Site;

class HotspotsCommandTest {
    private static final Site GET =
            new Site(Site.Kind.ELEMENT, "java.util.HashMap", "get", "()V", "HashMap.java", 7, "");

    @TempDir
    Path folder;

    private static List<String> rows(String arguments) throws IOException {
        List<String> rows = new ArrayList<>();
        Ran.line("hotspots " + arguments + " --output json")
                .json()
                .get("rows")
                .forEach(row -> rows.add(Stream.of("name", "references", "faults", "coldFaults", "writeBacks")
                        .map(field -> row.get(field).asText())
                        .collect(Collectors.joining(" "))));
        return rows;
    }

    private String small() throws IOException {
        return new Recording(4096, 0)
                .origin("a.Order", "a.Shop", 10)
                .references("1w 2")
                .origin("Object[]", GET, "a.Main", "a.Cache", "java.util.Collections")
                .references("1w 3 4 5")
                .thread(2, "=cmd()\u001b[2J", 5)
                .origin("Object[]", GET, "a.Main", "a.Index")
                .references("1")
                .writeTo(folder.resolve("small"));
    }

    /** With two frames under LRU, only the second use of page 1 is a hit, and it is written back for page 4. */
    @Test
    void eachViewOfACaseWorkedByHand() throws IOException {
        String trace = small() + " --frames 2 --by ";

        assertThat(rows(trace + "class")).containsExactly("Object[] 5 4 3 0", "a.Order 2 2 2 1");
        assertThat(rows(trace + "field")).containsExactly("Object[] elements 5 4 3 0", "a.Order.next 2 2 2 1");
        assertThat(rows(trace + "site"))
                .containsExactly("java.util.HashMap.get(HashMap.java:7) 5 4 3 0", "a.Shop.run(App.java:10) 2 2 2 1");
        assertThat(rows(trace + "thread")).containsExactly("main #1 6 5 5 1", "=cmd()\u001b[2J #2 1 1 0 0");
        assertThat(rows(trace + "caller"))
                .containsExactly("a.Cache.call:5 4 3 3 0", "a.Shop.run(App.java:10) 2 2 2 1", "a.Index.call:5 1 1 0 0");
        assertThat(rows(trace + "caller --app a.Main").get(0)).isEqualTo("a.Main.call:5 5 4 3 0");
    }

    @Test
    void collapsedStacksAreOutermostFirstWithTheirFaults() throws IOException {
        assertThat(Ran.line("hotspots " + small() + " --frames 2 --collapsed -")
                        .out()
                        .lines())
                .containsExactly(
                        "a.Main.call;a.Cache.call;java.util.Collections.call;java.util.HashMap.get 3",
                        "a.Shop.run 2",
                        "a.Main.call;a.Index.call;java.util.HashMap.get 1");
    }

    @Test
    void namesStayTextInATerminalAndASpreadsheet() throws IOException {
        assertThat(Ran.line("hotspots " + small() + " --by thread").out())
                .contains("=cmd()\\u001b[2J")
                .doesNotContain("\u001b");
        assertThat(Ran.line("hotspots " + small() + " --by thread --output csv").out())
                .contains("\n'=cmd()\\u001b[2J #2,");
        assertThat(Ran.line("hotspots " + small() + " --by caller").prose()).contains("captured stacks");
    }

    @ParameterizedTest
    @MethodSource("pagetrace.internal.analyzer.cli.ExplainCommandTest#policies")
    void rowsSumToTheTotalsOfAnalyze(String policy) throws IOException {
        Random random = new Random(policy.hashCode());
        Recording recording = new Recording(4096, 0);
        for (int run = 0; run < 300; run++) {
            recording.thread(1 + random.nextInt(3), "t", run).origin("C" + random.nextInt(5), "S", random.nextInt(9));
            recording.references(random.nextInt(30) + " " + random.nextInt(8) + "w " + run % 30);
        }
        String options = recording.writeTo(folder.resolve("random"))
                + " --frames 9 --warmup 101 --output json --policy " + policy;
        JsonNode total = Ran.line("analyze " + options).json().at("/results/0");

        for (String view : List.of("site", "thread")) {
            JsonNode rows =
                    Ran.line("hotspots " + options + " --by " + view).json().get("rows");
            ToLongFunction<String> sum = field ->
                    rows.findValues(field).stream().mapToLong(JsonNode::asLong).sum();
            assertThat(sum.applyAsLong("references")).isEqualTo(900 - 101);
            for (String field : List.of("faults", "coldFaults", "writeBacks")) {
                assertThat(sum.applyAsLong(field))
                        .as(field)
                        .isEqualTo(total.get(field).asLong());
            }
        }
    }

    @Test
    void aFormatWithoutClassesSaysSo() {
        Ran.line("hotspots --refs 1,2").failed(1, "hotspots needs classes", "format pages has none");
        Ran.line("hotspots --refs 1,2 --frames 1,2").failed(2, "one size");
    }

    @Test
    void aClassNarrowsEveryViewAndKeepsItsFaults() throws IOException {
        String trace = small() + " --frames 2 --class ";

        assertThat(rows(trace + "a.O* --by site")).containsExactly("a.Shop.run(App.java:10) 2 2 2 1");
        assertThat(rows(trace + "Object[] --by caller"))
                .containsExactly("a.Cache.call:5 4 3 3 0", "a.Index.call:5 1 1 0 0");
        assertThat(rows(trace + "a.Order --by thread")).containsExactly("main #1 2 2 2 1");
        assertThat(Ran.line("hotspots " + trace + "a.Order --collapsed -").out().lines())
                .containsExactly("a.Shop.run 2");
    }
}
