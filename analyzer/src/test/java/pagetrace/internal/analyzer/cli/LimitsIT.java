package pagetrace.internal.analyzer.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.HexFormat;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pagetrace.internal.analyzer.input.Compression;
import pagetrace.internal.trace.TraceWriter;
import pagetrace.internal.trace.header.Details;
import pagetrace.internal.trace.header.Fact;
import pagetrace.internal.trace.header.Header;

/** Small files that ask for much memory, against the packaged jar in a small heap. */
class LimitsIT {
    @TempDir
    Path folder;

    private Ran analyze(Path file) throws IOException, InterruptedException {
        return Ran.jar(
                folder,
                "-Xmx64m",
                "analyze",
                file.toString(),
                "--policy",
                "fifo",
                "--frames",
                "1",
                "--output",
                "json",
                "--temp-dir",
                ".");
    }

    private Path bomb(Compression method, byte[] piece, int times) throws IOException {
        Path file = folder.resolve("bomb");
        try (OutputStream out = method.pack(Files.newOutputStream(file))) {
            for (int i = 0; i < times; i++) {
                out.write(piece);
            }
        }
        return file;
    }

    @Test
    @Tag("matrix")
    void referencesThatWouldFillTheHeapTwiceAreReplayedFromATemporaryFile() throws Exception {
        Ran ran = analyze(bomb(Compression.ZSTD, "1 2 ".repeat(1 << 18).getBytes(UTF_8), 64));

        assertThat(ran.json().at("/results/0/faults").asLong()).isEqualTo(1 << 25);
        assertThat(folder).isDirectoryNotContaining("glob:**.tmp");
    }

    /** A limit on the size of files fails a write as a full disk does. */
    @Test
    void aFullTemporaryDiskNamesTheFlagThatMovesIt() throws Exception {
        String bomb = bomb(Compression.ZSTD, "1 2 ".repeat(1 << 18).getBytes(UTF_8), 32)
                .toString();
        Stream<String> limit = Stream.of("bash", "-c", "ulimit -f 20000 && exec \"$@\"", "-");

        Ran.process(
                        folder,
                        Stream.concat(limit, Stream.of(Ran.jarCommand("-Xmx64m", "analyze", bomb, "--temp-dir", ".")))
                                .toArray(String[]::new))
                .failed(1, "cannot keep a temporary file in .", "--temp-dir");
    }

    @Test
    void aTemporaryFileHasNoNameEvenWhileItIsInUse() throws Exception {
        Process process =
                new ProcessBuilder(Ran.jarCommand("-Xmx64m", "analyze", "-", "--temp-dir", folder.toString())).start();
        try (OutputStream in = process.getOutputStream()) {
            in.write("1 2 ".repeat(5 << 20).getBytes(UTF_8));
            in.flush();

            assertThat(Ran.process(
                                    Files.createDirectory(folder.resolve("ls")),
                                    "ls",
                                    "-l",
                                    "/proc/" + process.pid() + "/fd")
                            .out())
                    .contains(".tmp (deleted)");
        } finally {
            process.destroyForcibly().waitFor();
        }
        assertThat(folder).isDirectoryNotContaining("glob:**.tmp");
    }

    @Test
    void oneEndlessWordIsRefused() throws Exception {
        analyze(bomb(Compression.GZIP, "1".repeat(1 << 20).getBytes(UTF_8), 100))
                .failed(1, "longer than 256 bytes");
    }

    @Test
    void tooManyPagesAreRefusedBeforeTheHeapRunsOut() throws Exception {
        analyze(Files.writeString(folder.resolve("arc"), "0 1000000 0 0\n1000000 1000000 0 1\n"))
                .failed(1, "distinct pages", "-Xmx");
    }

    @Test
    @Tag("matrix")
    void tooManyNamesAreRefusedBeforeTheHeapRunsOut() throws Exception {
        String names = IntStream.range(0, 500_000).mapToObj(i -> "P" + i).collect(Collectors.joining(" "));
        ByteArrayOutputStream trace = new ByteArrayOutputStream();
        try (TraceWriter writer =
                new TraceWriter(trace, new Header(4096, 0, Instant.EPOCH, Details.NONE, Fact.OF_PROBES))) {
            for (int i = 0; i < 2_000; i++) {
                writer.catalog().defineClass("x".repeat(60_000));
            }
        }
        analyze(Files.writeString(folder.resolve("names"), names)).failed(1, "page names", "-Xmx");
        analyze(Files.write(folder.resolve("classes"), trace.toByteArray())).failed(1, "its names would take", "-Xmx");
    }

    @Test
    void aForgedDictionarySizeIsRefused() throws Exception {
        // A zstd frame with a window of 2^41 bytes, and one empty block.
        analyze(Files.write(folder.resolve("zstd"), HexFormat.of().parseHex("28b52ffd00a8090000" + "31")))
                .failed(1, "too large");

        byte[] xz = Files.readAllBytes(bomb(Compression.XZ, "1 2".getBytes(UTF_8), 1));
        // The block's header starts at 12, has the dictionary's size at 16, and is checked by the CRC at 20.
        xz[16] = 36;
        CRC32 crc = new CRC32();
        crc.update(xz, 12, 8);
        ByteBuffer.wrap(xz).order(ByteOrder.LITTLE_ENDIAN).putInt(20, (int) crc.getValue());
        analyze(Files.write(folder.resolve("xz"), xz)).failed(1, "too large");
    }
}
