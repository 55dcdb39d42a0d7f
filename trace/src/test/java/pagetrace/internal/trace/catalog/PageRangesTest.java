package pagetrace.internal.trace.catalog;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.BitSet;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import pagetrace.internal.trace.encoding.Decoder;
import pagetrace.internal.trace.encoding.Encoder;
import pagetrace.internal.trace.encoding.TraceFormatException;

class PageRangesTest {
    private static BitSet bits(PageRanges ranges) {
        BitSet bits = new BitSet();
        IntStream.range(0, ranges.size()).forEach(i -> bits.set((int) ranges.first(i), (int) ranges.end(i)));
        return bits;
    }

    @Test
    void theyBehaveAsASetOfBitsAndSurviveTheFile() throws TraceFormatException {
        Random random = new Random(3);
        for (int round = 0; round < 500; round++) {
            PageRanges ranges = new PageRanges();
            for (int first = random.nextInt(9); first < 200; first += 1 + random.nextInt(30)) {
                int length = random.nextInt(20);
                ranges.add(first, first + length);
                first += length;
            }
            BitSet all = bits(ranges);
            long[] gone = random.longs(random.nextInt(60), 0, 250).sorted().toArray();
            BitSet rest = bits(ranges);
            LongStream.of(gone).forEach(page -> rest.clear((int) page));
            Encoder out = new Encoder();
            ranges.write(out);

            assertThat(ranges.pages()).isEqualTo(all.cardinality());
            assertThat(bits(ranges.without(gone))).isEqualTo(rest);
            assertThat(bits(ranges.enlarged(2)).stream().boxed().toList())
                    .containsExactlyElementsOf(IntStream.range(0, 64)
                            .filter(page -> all.get(4 * page, 4 * page + 4).cardinality() == 4)
                            .boxed()
                            .toList());
            assertThat(bits(PageRanges.read(new Decoder(out.bytes(), 0, out.size()))))
                    .isEqualTo(all);
        }
    }
}
