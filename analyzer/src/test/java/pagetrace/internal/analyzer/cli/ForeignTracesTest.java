package pagetrace.internal.analyzer.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.github.luben.zstd.ZstdInputStreamNoFinalizer;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import pagetrace.internal.analyzer.PublicTraces;

/** Files that other people and programs wrote, as they are. */
class ForeignTracesTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "cloudphysics/cloudPhysicsIO.txt.gz, pages, 113872, 48974",
        "cloudphysics/cloudPhysicsIO.csv.gz, csv, 113872, 48974",
        "cloudphysics/cloudPhysicsIO.oracleGeneral.zst, oracle-general, 113872, 48974",
        "memory/gcc.trace.gz, addresses, 1000000, 2852",
        "memory/bzip.trace.gz, addresses, 1000000, 317"
    })
    void thePublishedCountsAreFound(String name, String format, long references, int pages) throws IOException {
        Ran ran = Ran.command("info", PublicTraces.path(name).toString(), "--output", "json");

        assertThat(ran.json().get("format").asText()).isEqualTo(format);
        assertThat(ran.json().get("references").asLong()).isEqualTo(references);
        assertThat(ran.json().get("pages").asInt()).isEqualTo(pages);
        // The published counts take each row of the table for one page, whatever its size.
        assertThat(ran.err()).matches(format.equals("csv") ? ".*column 4 \\(size\\) was ignored.*\\R" : "");
    }

    @ParameterizedTest
    @ValueSource(strings = {"2_pools", "cpp", "cs", "gli", "loop", "multi1", "multi2", "multi3", "ps", "sprite"})
    void eachLirsTraceHasAReferenceForEachLineOfDigits(String name) throws IOException {
        Path file = PublicTraces.path("lirs/" + name + ".trace.gz");
        List<String> pages;
        try (InputStream in = new GZIPInputStream(Files.newInputStream(file))) {
            pages = new String(in.readAllBytes(), UTF_8)
                    .lines()
                    .filter(line -> line.matches("\\d+"))
                    .toList();
        }
        Ran ran = Ran.command("convert", file.toString(), "--to", "pages", "-o", "-");

        assertThat(ran.out()).isEqualTo(String.join("\n", pages) + "\n");
        assertThat(ran.err()).isEmpty();
    }

    @Test
    void theThreeFormsOfOneTraceHaveTheSameFaults() throws IOException {
        Set<List<String>> faults = new HashSet<>();
        for (String form : List.of("txt.gz", "csv.gz", "oracleGeneral.zst")) {
            String file =
                    PublicTraces.path("cloudphysics/cloudPhysicsIO." + form).toString();
            faults.add(Ran.command(
                            "analyze", file, "--policy", "opt,lru,arc,ldf", "--frames", "500,5000", "--output", "json")
                    .json()
                    .findValuesAsText("faults"));
        }
        assertThat(faults).singleElement().satisfies(each -> assertThat(each).hasSize(8));
    }

    @Test
    void ourNextAccessPositionsAreThoseOfLibCacheSim() throws IOException {
        Path ours = folder.resolve("ours.bin");
        String text = PublicTraces.path("cloudphysics/cloudPhysicsIO.txt.gz").toString();
        Ran.command("convert", text, "--to", "oracle-general", "-o", ours.toString());
        byte[] theirs;
        try (InputStream in = new ZstdInputStreamNoFinalizer(
                Files.newInputStream(PublicTraces.path("cloudphysics/cloudPhysicsIO.oracleGeneral.zst")))) {
            theirs = in.readAllBytes();
        }
        assertThat(idsAndNexts(Files.readAllBytes(ours))).hasSize(2 * 113_872).isEqualTo(idsAndNexts(theirs));
    }

    @Test
    void valgrindsOwnOutputIsReadWithTheProgramsMixedIn() throws Exception {
        assumeTrue(Ran.process(folder, "sh", "-c", "command -v valgrind").status() == 0, "valgrind is not installed");
        Ran.process(folder, "sh", "-c", "valgrind -v --tool=lackey --trace-mem=yes printf 'one\\nI am two' >log 2>&1");
        Set<Long> pages = new HashSet<>();
        long references = 0;
        Matcher record = Pattern.compile("(?m)(I | [LSM]) ([0-9a-f]{8,}),(\\d+)$")
                .matcher(Files.readString(folder.resolve("log")));
        while (record.find()) {
            long first = Long.parseLong(record.group(2), 16);
            for (long page = first / 4096; page <= (first + Long.parseLong(record.group(3)) - 1) / 4096; page++) {
                pages.add(page);
                references++;
            }
        }
        Ran ran = Ran.command("info", folder.resolve("log").toString(), "--output", "json");

        assertThat(ran.json().get("format").asText()).isEqualTo("lackey");
        assertThat(ran.json().get("references").asLong()).isEqualTo(references).isGreaterThan(100_000);
        assertThat(ran.json().get("pages").asInt()).isEqualTo(pages.size());
        assertThat(ran.err()).contains("skipped 2 lines as the traced program's output");
    }

    private static long[] idsAndNexts(byte[] bytes) {
        ByteBuffer records = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        return IntStream.range(0, bytes.length / 12)
                .mapToLong(i -> records.getLong(12 * i + 4))
                .toArray();
    }
}
