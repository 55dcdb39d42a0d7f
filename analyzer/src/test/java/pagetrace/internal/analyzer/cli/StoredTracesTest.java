package pagetrace.internal.analyzer.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A trace of each format version, as the agent wrote it, gives these results in every release. Never record one again. */
class StoredTracesTest {
    private static final Path RESOURCES =
            Path.of(System.getProperty("pagetrace.checkout"), "analyzer/src/test/resources");

    /** Later releases may add fields. */
    private static void assertHolds(JsonNode actual, JsonNode expected, String path) {
        if (expected.isObject()) {
            expected.properties()
                    .forEach(field ->
                            assertHolds(actual.path(field.getKey()), field.getValue(), path + "/" + field.getKey()));
        } else if (expected.isArray()) {
            assertThat(actual.size()).as(path).isEqualTo(expected.size());
            IntStream.range(0, expected.size())
                    .forEach(i -> assertHolds(actual.get(i), expected.get(i), path + "/" + i));
        } else {
            assertThat(actual.toString()).as(path).isEqualTo(expected.toString());
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "version-1|info|info",
                "version-1|analyze|analyze --policy opt,fifo,lru,clock,arc --frames 256",
                "version-1|policies|analyze --policy STORED --frames 256",
                "version-1|callers|hotspots --by caller --frames 256",
                "version-1|threads|hotspots --by thread --frames 256",
                "version-2|info|info",
                "version-2|policies|analyze --policy STORED --frames 256",
                "version-2|callers|hotspots --by caller --app pagetrace.* --frames 256",
                "version-2|allocations|hotspots --by allocation --app pagetrace.* --frames 256",
                "version-2|threads|hotspots --by thread --frames 256",
                "version-2-sampled|info|info",
                "version-2-sampled|analyze|analyze --policy opt,fifo,lru,clock,arc --memory 50%"
            })
    void itsResultsStay(String version, String name, String command) throws IOException {
        Path folder = RESOURCES.resolve(version);
        JsonNode expected =
                new ObjectMapper().readTree(folder.resolve(name + ".json").toFile());
        // Naming the stored policies, where "all" would do today, lets a later release add one.
        String line = command.replace("STORED", String.join(",", expected.findValuesAsText("policy")));
        JsonNode actual = Ran.withInput(
                        Files.readAllBytes(folder.resolve("trace.ptrace")), (line + " - --output json").split(" ", -1))
                .json();

        assertHolds(actual, expected, name);
    }

    @ParameterizedTest
    @ValueSource(strings = {"version-1", "version-2"})
    void everyRecordStays(String version) throws Exception {
        Path folder = RESOURCES.resolve(version);
        String records = Ran.command("convert", folder.resolve("trace.ptrace").toString(), "--to", "csv", "-o", "-")
                .out();

        assertThat(HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(records.getBytes(UTF_8))))
                .isEqualTo(Files.readString(folder.resolve("records.sha256")).strip());
    }
}
