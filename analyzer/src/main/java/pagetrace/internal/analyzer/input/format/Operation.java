package pagetrace.internal.analyzer.input.format;

import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What a line of a trace does. */
public enum Operation {
    READ,
    WRITE,

    /** It touches no page but might have been expected to, as a delete or a discard, and so a warning counts it. */
    SKIP_AND_WARN,

    /** It plainly touches no page, as opening a file. */
    SKIP;

    private static final Set<String> READS = Set.of("r read rd l load ld i ifetch fetch get gets".split(" ", -1));
    private static final Set<String> WRITES =
            Set.of("w write wr s store st m modify rw set put add replace".split(" ", -1));

    /** What a word means in most traces, whatever its case, or null if it is none of the usual ones. */
    public static @Nullable Operation ofWord(String word) {
        String lowerCase = word.toLowerCase(Locale.ROOT);
        return READS.contains(lowerCase) ? READ : WRITES.contains(lowerCase) ? WRITE : null;
    }

    public static boolean isWord(String word) {
        return ofWord(word) != null;
    }

    public boolean touchesPages() {
        return this == READ || this == WRITE;
    }
}
