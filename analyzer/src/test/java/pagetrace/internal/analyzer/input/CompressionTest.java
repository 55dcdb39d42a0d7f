package pagetrace.internal.analyzer.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class CompressionTest {
    private static final String TEXT =
            IntStream.range(0, 30_000).mapToObj(i -> i * 7919 % 1_000 + " ").collect(Collectors.joining());

    @TempDir
    Path folder;

    /** By the system's own tool. */
    private byte[] packed(Compression method, byte[] bytes) throws IOException, InterruptedException {
        Path file = Files.write(folder.resolve("plain"), bytes);
        Process tool;
        try {
            tool = new ProcessBuilder(method.toString(), "-c", file.toString()).start();
        } catch (IOException absent) {
            return Assumptions.abort(method + " is not installed");
        }
        byte[] packed = tool.getInputStream().readAllBytes();
        assertThat(tool.waitFor()).isZero();
        return packed;
    }

    @ParameterizedTest
    @EnumSource
    void everyMemberIsReadFromASlowPipe(Compression method) throws Exception {
        ByteArrayOutputStream both = new ByteArrayOutputStream();
        both.write(packed(method, TEXT.getBytes(UTF_8)));
        both.write(packed(method, "5w".getBytes(UTF_8)));

        Read read = Read.of(Read.trickle(both.toByteArray(), new Random(2)), TraceInput.DETECTED);

        assertThat(read.references()).isEqualTo(TEXT + "5w");
        assertThat(read.info().formatAndCompression()).isEqualTo("pages, " + method);
    }

    @ParameterizedTest
    @EnumSource
    void aCutOrAChangedByteIsNeverAShorterTrace(Compression method) throws Exception {
        byte[] packed = packed(method, TEXT.getBytes(UTF_8));
        for (int at = 20; at < packed.length; at += packed.length / 40) {
            byte[] cut = Arrays.copyOf(packed, at);
            byte[] changed = packed.clone();
            changed[at] = (byte) ~changed[at];

            assertThatThrownBy(() -> Read.of(cut, TraceInput.DETECTED))
                    .hasMessage("its " + method + " data is cut short");
            assertThatThrownBy(() -> Read.of(changed, TraceInput.DETECTED)).isInstanceOf(InputException.class);
        }
    }

    @ParameterizedTest
    @EnumSource
    void garbageAfterTheLastMemberIsAnError(Compression method) throws Exception {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        bytes.write(packed(method, "1 2".getBytes(UTF_8)));
        bytes.write("3 4 5 6 7 8 9 10 11".getBytes(UTF_8));

        assertThatThrownBy(() -> Read.of(bytes.toByteArray(), TraceInput.DETECTED))
                .hasMessageContaining("damaged");
    }

    @Test
    void zerosMayPadTheLastGzipMemberButNothingMayFollowThem() throws Exception {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        bytes.write(packed(Compression.GZIP, TEXT.getBytes(UTF_8)));
        bytes.write(packed(Compression.GZIP, "5w".getBytes(UTF_8)));
        for (int zeros : new int[] {1, 511, 200_000}) {
            bytes.write(new byte[zeros]);

            assertThat(Read.of(bytes.toByteArray(), TraceInput.DETECTED).references())
                    .isEqualTo(TEXT + "5w");
        }
        bytes.write('7');

        assertThatThrownBy(() -> Read.of(bytes.toByteArray(), TraceInput.DETECTED))
                .hasMessageContaining("damaged");
    }
}
