package pagetrace.internal.trace.catalog;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class InlinedLinesTest {
    private final InlinedLines inlined = new InlinedLines();

    private List<Integer> lines(String className, int first, int last) {
        return IntStream.rangeClosed(first, last)
                .mapToObj(line -> inlined.atCall(new Frame.Call(className, "main", "Words.kt", line))
                        .line())
                .toList();
    }

    /** As Kotlin 2.2 describes a file of 10 lines with {@code forEach} on line 7 and a sort on line 8. */
    @Test
    void linesPastTheFilesEndAreThoseOfTheCalls() {
        inlined.define("WordsKt", "7#1:11,2\n8#1:13\n");

        assertThat(lines("WordsKt", 9, 14)).containsExactly(9, 10, 7, 7, 8, 14);
        assertThat(lines("Other", 11, 13)).containsExactly(11, 12, 13);
    }

    @Test
    void theCountMayComeFirst() {
        inlined.define("WordsKt", "7#1,2:11\r\n");

        assertThat(lines("WordsKt", 10, 13)).containsExactly(10, 7, 7, 13);
    }

    @Test
    void otherFilesAndOtherTextChangeNothing() {
        inlined.define("WordsKt", "7#2:11\n99999999999#1:12\n\n*E\n3#1:13,0");

        assertThat(lines("WordsKt", 11, 13)).containsExactly(11, 12, 13);
    }
}
