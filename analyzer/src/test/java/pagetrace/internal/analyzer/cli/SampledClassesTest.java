package pagetrace.internal.analyzer.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pagetrace.internal.analyzer.Heap;
import pagetrace.internal.analyzer.hotspots.HotspotRow;

/** The classes of a trace of watched pages, against those of all that program's touches. */
class SampledClassesTest {
    @TempDir
    Path folder;

    private static JsonNode hotspots(String trace) throws IOException {
        return Ran.line("hotspots " + trace + " --memory 24m --output json").json();
    }

    @Test
    void aRowsRangeHoldsItsTrueFaultsAndTheSmallRowsAreGathered() throws IOException {
        Heap heap = Heap.generate(1);
        Map<String, Long> exact = new HashMap<>();
        hotspots(heap.writeWholeWithClasses(folder.resolve("whole")))
                .get("rows")
                .forEach(row ->
                        exact.put(row.get("name").asText(), row.get("faults").asLong()));
        List<Boolean> held = new ArrayList<>();
        for (int seed = 0; seed < 15; seed++) {
            JsonNode spots = hotspots(heap.writeSampledWithClasses(folder.resolve("part"), seed));
            List<String> names = spots.get("rows").findValuesAsText("name");

            assertThat(names).startsWith("a.Class0", "a.Class1").contains(HotspotRow.GATHERED);
            assertThat(names).doesNotContain("a.Class9", "a.Class10", "a.Class11");
            assertThat(spots.get("rows").findValues("faults").stream()
                            .mapToLong(JsonNode::asLong)
                            .sum())
                    .isEqualTo(spots.at("/total/faults").asLong());
            for (JsonNode row : spots.get("rows")) {
                Long faults = exact.get(row.get("name").asText());
                if (faults != null) {
                    held.add(row.get("faultsLow").asLong() <= faults
                            && faults <= row.get("faultsHigh").asLong());
                }
            }
        }

        assertThat(held).hasSizeGreaterThan(45);
        assertThat(Collections.frequency(held, true)).isGreaterThanOrEqualTo(held.size() * 19 / 20);
    }

    @Test
    void largeRowsStayApartWhereTheTotalIsUncertain() throws IOException {
        JsonNode spots = hotspots(Heap.loop(6_208).writeSampledWithClasses(folder.resolve("a"), 1));

        assertThat(spots.at("/total/faultsHigh").asLong())
                .isGreaterThan(4 * spots.at("/total/faults").asLong());
        assertThat(spots.get("rows").findValuesAsText("name")).startsWith("a.Class0");
    }

    @Test
    void diffTakesNoClassAsChangedBetweenTwoSamplesOfOneRun() throws IOException {
        Heap heap = Heap.generate(1);
        String traces = heap.writeSampledWithClasses(folder.resolve("a"), 1) + " "
                + heap.writeSampledWithClasses(folder.resolve("b"), 2);

        JsonNode classes = Ran.line("diff " + traces + " --memory 24m --output json")
                .json()
                .get("classes");

        assertThat(classes.findValuesAsText("name")).contains("a.Class0");
        assertThat(classes.findValuesAsText("withinError")).containsOnly("true");
    }

    @Test
    void theSummaryNamesTheFirstClass() throws IOException {
        String trace = Heap.generate(1).writeSampledWithClasses(folder.resolve("a"), 1);

        assertThat(Ran.line("summary " + trace).prose()).contains("Class0").doesNotContain("has no classes");
    }
}
