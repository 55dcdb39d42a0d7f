package pagetrace.internal.analyzer.input.table;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pagetrace.internal.analyzer.input.format.Operation;

/**
 * The words of a table's column of operations.
 *
 * @param special words in lower case whose meaning is this table's own; the empty word is an empty cell
 * @param others what every other word means, or null if those must be usual words or SCSI codes
 */
record OperationWords(
        Map<String, Operation> special, @Nullable Operation others) {
    static final OperationWords USUAL = new OperationWords(Map.of(), null);

    /** For a column with a name such as {@code dirty}. */
    static final OperationWords TRUE_WRITES = USUAL.with(Operation.READ, "0", "false", "no", "n", "f")
            .with(Operation.WRITE, "1", "true", "yes", "y", "t");

    private static final Set<String> SCSI_READS = Set.of("08", "28", "88", "a8");
    private static final Set<String> SCSI_WRITES = Set.of("0a", "2a", "8a", "aa");

    OperationWords with(Operation operation, String... words) {
        Map<String, Operation> more = new HashMap<>(special);
        Stream.of(words).forEach(word -> more.put(word.toLowerCase(Locale.ROOT), operation));
        return new OperationWords(Map.copyOf(more), others);
    }

    /** Exactly these words write. What was skipped stays so, and all else reads. */
    OperationWords writingOnly(String... words) {
        Map<String, Operation> skipped = new HashMap<>(special);
        skipped.values().removeIf(Operation::touchesPages);
        return new OperationWords(skipped, Operation.READ).with(Operation.WRITE, words);
    }

    /** Null if the word is unknown. */
    @Nullable
    Operation meaning(String cell) {
        String word = Column.asInteger(cell).toLowerCase(Locale.ROOT);
        Operation operation = special.getOrDefault(word, others);
        if (operation != null) {
            return operation;
        }
        return SCSI_READS.contains(word)
                ? Operation.READ
                : SCSI_WRITES.contains(word) ? Operation.WRITE : Operation.ofWord(word);
    }
}
