package pagetrace.internal.analyzer.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import pagetrace.Replay;
import pagetrace.Result;
import pagetrace.Trace;
import pagetrace.internal.analyzer.PublicTraces;

/** Files that were made from each format's public description, with answers that were worked out without pagetrace. */
class PublicInputsTest {
    /** The files that keep the reading of earlier releases, and the flags that their warnings must offer. */
    private static final Map<String, String> SETTLED_BY = Map.of(
            "silberschatz.txt", "--format addresses --radix 10",
            "pid-page.txt", "--process-column 1 --page-column 2",
            "count-first.txt", "--format counted");

    @TestFactory
    Stream<DynamicTest> eachGivesItsAnswer() throws IOException {
        Path folder = PublicTraces.path("../inputs");
        return Files.readAllLines(folder.resolve("expected.tsv")).stream()
                .skip(1)
                .map(line -> List.of(line.split("\t", -1)))
                .map(row -> DynamicTest.dynamicTest(row.get(0), () -> check(folder.resolve(row.get(0)), row)));
    }

    private static void check(Path file, List<String> row) throws IOException, InterruptedException {
        String advice = SETTLED_BY.getOrDefault(row.get(0), "");
        if (!advice.isEmpty()) {
            assertThat(Read.messages(Files.readString(file), row.get(1))).contains(advice);
        }
        try (Trace trace = Trace.read(file, Read.options(row.get(1) + " " + advice))) {
            long[] writes = {0};
            trace.forEach((page, write) -> writes[0] += write ? 1 : 0);
            List<Result> results =
                    Replay.of(trace).policies("fifo,lru").frames(4).run();

            assertThat(Stream.of(
                                    trace.references(),
                                    trace.pages(),
                                    writes[0],
                                    results.get(0).faults(),
                                    results.get(1).faults())
                            .map(String::valueOf))
                    .containsExactlyElementsOf(row.subList(2, 7));
        }
    }
}
