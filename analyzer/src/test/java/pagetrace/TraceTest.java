package pagetrace;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.FutureTask;
import java.util.stream.Collectors;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TraceTest {
    @ParameterizedTest
    @CsvSource({
        "1 1000, 1 1000", // As a file, a write in Dinero's format.
        "000100 000200, 100 200", // As a file, addresses or pages.
        "heap stack heap, 0 1 0"
    })
    void aReferenceStringIsAlwaysAListOfPages(String references, String pages) {
        List<String> seen = new ArrayList<>();
        try (Trace trace = Trace.parse(references)) {
            trace.forEach((page, write) -> seen.add(page + (write ? "w" : "")));
        }
        assertThat(String.join(" ", seen)).isEqualTo(pages);
    }

    @Test
    void aCompressedTraceIsReadFromAPipe(@TempDir Path folder) throws Exception {
        Path pipe = folder.resolve("pipe");
        assertThat(new ProcessBuilder("mkfifo", pipe.toString()).start().waitFor())
                .isZero();
        // Long enough, even compressed, to go on past the bytes that detection looks at.
        String pages = new Random(1)
                .ints(100_000, 0, 10_000)
                .mapToObj(Integer::toString)
                .collect(Collectors.joining("\n"));
        FutureTask<Boolean> writer = new FutureTask<>(() -> {
            try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(pipe))) {
                out.write(pages.getBytes(UTF_8));
            }
            return true;
        });
        new Thread(writer).start();

        try (Trace trace = Trace.read(pipe)) {
            assertThat(trace.references()).isEqualTo(100_000);
        }
        assertThat(writer.get()).isTrue();
    }

    @Test
    void aFileIsReadWithTheOptionsOfTheCommandLine(@TempDir Path folder) throws Exception {
        Path file = Files.writeString(folder.resolve("requests"), "7 2 5\n16 8 9\n");
        Map<String, String> options = Map.of(
                "address-column",
                "1",
                "offset-unit",
                "sector",
                "size-column",
                "2",
                "size-unit",
                "512",
                "page-size",
                "2k");
        List<Long> pages = new ArrayList<>();

        try (Trace trace = Trace.read(file, options);
                Trace guessed = Trace.read(file, Map.of("page-column", "1"))) {
            trace.forEach((page, write) -> pages.add(page));
            assertThat(guessed.warnings()).anyMatch(warning -> warning.contains("--size-column 2"));
        }
        assertThat(pages).containsExactly(1L, 2L, 4L, 5L);
        assertThatThrownBy(() -> Trace.read(file, Map.of("colour", "red")))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContainingAll("unknown option 'colour'", "size-column");
    }
}
