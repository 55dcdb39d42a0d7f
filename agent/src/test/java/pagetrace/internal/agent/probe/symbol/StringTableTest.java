package pagetrace.internal.agent.probe.symbol;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class StringTableTest {
    @Test
    void everyNameGetsOneNumberAndComesBackAsItWas() {
        // Names of "Aa" and "BB" have equal hash codes, and U+2F2F has the bytes of two slashes.
        List<String> parts = List.of("Aa", "BB", "/", ".", "\u00e9", "\u2f2f", "");
        Map<String, Integer> numbers = new HashMap<>();
        Random random = new Random(1);
        for (int i = 0; i < 50_000; i++) {
            String name = random.ints(6, 0, parts.size()).mapToObj(parts::get).collect(Collectors.joining());
            int number = StringTable.number(name);

            assertThat(numbers.computeIfAbsent(name, unused -> number)).isEqualTo(number);
            assertThat(StringTable.text(number)).isEqualTo(name);
            assertThat(new NameBuffer().set(number)).hasToString(name);
            assertThat(ofClass(name)).isEqualTo(StringTable.number(name.replace('/', '.')));
        }
        assertThat(numbers).hasSizeGreaterThan(20_000);
    }

    private static int ofClass(String name) {
        byte[] padded = ("--" + name).getBytes(UTF_8);
        return padded.length == name.length() + 2
                ? StringTable.ofAscii(padded, 2, name.length(), true)
                : StringTable.number(name.replace('/', '.'));
    }
}
