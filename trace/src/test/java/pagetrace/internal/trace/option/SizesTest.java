package pagetrace.internal.trace.option;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SizesTest {
    @ParameterizedTest
    @CsvSource({"4096,4096", "4k,4096", "4KiB,4096", "64M,67108864", "1.5g,1610612736", "2 MB,2097152", "10b,10"})
    void parsesBinaryUnits(String text, long bytes) {
        assertThat(Sizes.parse(text)).isEqualTo(bytes);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "k", "-1", "4x", "4kk", "1.2.3", "1e3", "4ib", "99999999999t"})
    void refusesAnythingElse(String text) {
        assertThatThrownBy(() -> Sizes.parse(text)).hasMessageContaining("'" + text + "' is not a size");
    }

    @ParameterizedTest
    @CsvSource({"0,0 B", "1023,1023 B", "4096,4 KiB", "1536,1.5 KiB", "74690560,71.2 MiB", "251658240,240 MiB"})
    void formatsToThreeDigits(long bytes, String text) {
        assertThat(Sizes.format(bytes)).isEqualTo(text);
    }
}
