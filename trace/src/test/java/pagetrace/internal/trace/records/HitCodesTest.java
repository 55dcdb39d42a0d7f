package pagetrace.internal.trace.records;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class HitCodesTest {
    @Test
    void hitsAreExactUpToFourAndThenWithinAFifth() {
        assertThat(IntStream.range(0, 11).mapToLong(HitCodes::hits))
                .containsExactly(0L, 1L, 2L, 3L, 4L, 6L, 8L, 12L, 16L, 24L, 32L);
        for (long hits = 0; hits < 1L << 48; hits += 1 + hits / 100) {
            assertThat(Math.abs(HitCodes.hits(HitCodes.ofHits(hits)) - hits)).isLessThanOrEqualTo(hits / 5);
        }
    }

    @Test
    void aRoundedValueKeepsItsCode() {
        for (int code = 0; code <= HitCodes.MOST_HITS_CODE; code++) {
            assertThat(HitCodes.ofHits(HitCodes.hits(code))).isEqualTo(code);
        }
        for (int code = 0; code <= HitCodes.MOST_SPAN_CODE; code += 1 + code / 100) {
            assertThat(HitCodes.ofSpan(HitCodes.span(code))).isEqualTo(code);
        }
    }
}
