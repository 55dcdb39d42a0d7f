package pagetrace.internal.trace.header;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pagetrace.internal.trace.encoding.Decoder;
import pagetrace.internal.trace.encoding.Encoder;
import pagetrace.internal.trace.encoding.PtraceFormat;
import pagetrace.internal.trace.encoding.TraceFormatException;

class HeaderTest {
    private static Header read(int version, Encoder bytes) throws TraceFormatException {
        return Header.read(new Decoder(bytes.bytes(), 0, bytes.size()), version);
    }

    /** As the format's page lays a header out. The details are keys and values in turn. */
    private static Encoder header(String details, long... numbers) {
        Encoder out = new Encoder();
        LongStream.of(4096, 64, 0).forEach(out::number);
        String[] words = details == null ? new String[0] : details.split(" ", -1);
        out.number(words.length / 2);
        Stream.of(words).forEach(out::string);
        LongStream.of(numbers).forEach(out::number);
        return out;
    }

    private static List<Fact> facts(String names) {
        return Stream.of(names.replace("PROBES", "THREADS_AND_TIMES CLASSES LINES MEMORY_OFF_THE_HEAP ADJACENT_PAGES")
                        .split(" ", -1))
                .map(Fact::valueOf)
                .toList();
    }

    @ParameterizedTest
    @CsvSource({
        "1, 0, option.stacks true, PROBES CALLERS",
        "2, 1, option.stacks false collector.missing off, PROBES HITS",
        "2, 1, collector.window 512 allocations.interval 65536, PROBES HITS COLLECTOR ALLOCATING_LINES",
        "2, 2, option.stacks true, THREADS_AND_TIMES COLLECTOR",
        "2, 2, collector.missing off, THREADS_AND_TIMES",
        "2, 0, converted.from csv, ADJACENT_PAGES"
    })
    void theFactsOfAnOlderVersionFollowFromItsDetails(int version, int features, String details, String expected)
            throws IOException {
        Header old = read(version, version == 1 ? header(details) : header(details, features));
        Encoder converted = new Encoder();
        old.write(converted);

        assertThat(old.facts()).containsExactlyInAnyOrderElementsOf(facts(expected));
        assertThat(read(PtraceFormat.VERSION, converted)).isEqualTo(old);
    }

    @ParameterizedTest
    @CsvSource({
        "0, 1, THREADS_AND_TIMES ADJACENT_PAGES",
        "2, 6, CLASSES LINES",
        "3, 24, CALLERS ALLOCATING_LINES HITS",
        "2, 1099511627872, COLLECTOR MEMORY_OFF_THE_HEAP"
    })
    void versionThreeStatesItsFactsAndOneOfALaterReleaseIsIgnored(int features, long bits, String expected)
            throws IOException {
        assertThat(read(3, header(null, features, bits)).facts()).containsExactlyInAnyOrderElementsOf(facts(expected));
    }
}
