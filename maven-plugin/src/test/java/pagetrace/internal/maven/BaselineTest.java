package pagetrace.internal.maven;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BaselineTest {
    @TempDir
    Path folder;

    @Test
    void itSurvivesACheckoutOnWindows() throws IOException {
        Baseline baseline = new Baseline("policy aging:bits=4, slowdown 5%", new Measurement(12_345, 1L << 33));
        Path file = folder.resolve("new/baseline.properties");
        baseline.write(file);
        Files.writeString(file, Files.readString(file).replace("\n", "\r\n"));

        assertThat(Baseline.read(file)).isEqualTo(baseline);
    }

    @Test
    void aDamagedFileIsNamedWithItsFault() throws IOException {
        Path text = Files.writeString(folder.resolve("text"), "faults=12k\nmemoryNeeded=1\n");
        Path trace = Files.write(folder.resolve("trace"), new byte[] {(byte) 0x89, 'P', 'T'});

        assertThatThrownBy(() -> Baseline.read(text))
                .hasMessageContaining(text + ": faults must be a whole number, not '12k'");
        assertThatThrownBy(() -> Baseline.read(trace)).hasMessageContaining(trace + " is not a baseline");
    }
}
