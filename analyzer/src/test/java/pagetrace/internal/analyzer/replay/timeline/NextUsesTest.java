package pagetrace.internal.analyzer.replay.timeline;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import pagetrace.internal.analyzer.store.IntColumn;
import pagetrace.internal.analyzer.store.References;
import pagetrace.internal.analyzer.store.Storage;

class NextUsesTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(ints = {40, Integer.MAX_VALUE})
    void eachIsWhatASearchAheadFinds(int farthest) {
        int[] pages = new Random(4).ints(3 * IntColumn.CHUNK + 5, 0, 50).toArray();
        References references = new References(new Storage(folder, 0));
        IntStream.range(0, 50).forEach(references::addPage);
        IntStream.of(pages).forEach(page -> references.add(page << 1));
        long[] expected = IntStream.range(0, pages.length)
                .mapToLong(now -> LongStream.range(now + 1L, pages.length)
                        .filter(later -> pages[(int) later] == pages[now])
                        .findFirst()
                        .orElse(NextUses.NEVER))
                .toArray();

        try (references;
                NextUses future = new NextUses(references, farthest)) {
            assertThat(LongStream.range(0, pages.length)
                            .map(future.cursor()::after)
                            .toArray())
                    .isEqualTo(expected);
        }
    }
}
