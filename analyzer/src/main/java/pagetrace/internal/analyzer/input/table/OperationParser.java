package pagetrace.internal.analyzer.input.table;

import java.util.EnumSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import pagetrace.internal.analyzer.input.format.Operation;
import pagetrace.internal.analyzer.input.format.PageSink;
import pagetrace.internal.analyzer.input.text.FormatException;
import pagetrace.internal.analyzer.input.text.Lines;
import pagetrace.internal.analyzer.input.text.WordIndex;
import pagetrace.internal.analyzer.input.text.Words;

/** Reads the cells of a column of operations. Each word is looked up once, and then found by its bytes. */
final class OperationParser {
    private static final int MOST_REMEMBERED = 1 << 12;

    private final Lines lines;
    private final OperationWords words;
    private final PageSink sink;
    private final WordIndex seen = new WordIndex();
    private final Operation[] meanings = new Operation[MOST_REMEMBERED];
    private final @Nullable Operation[] byLetter = new Operation[256];
    private final Set<Operation> found = EnumSet.noneOf(Operation.class);

    OperationParser(Lines lines, OperationWords words, PageSink sink) {
        this.lines = lines;
        this.words = words;
        this.sink = sink;
    }

    Operation parse(int from, int to) throws FormatException {
        if (to - from != 1) {
            return parseWord(from, to);
        }
        int letter = lines.bytes[from] & 0xff;
        Operation operation = byLetter[letter];
        if (operation == null) {
            operation = parseWord(from, to);
            byLetter[letter] = operation;
        }
        return operation;
    }

    private Operation parseWord(int from, int to) throws FormatException {
        int known = seen.find(lines.bytes, from, to);
        if (known >= 0) {
            return meanings[known];
        }
        Operation operation = lookUp(from, to);
        found.add(operation);
        if (seen.size() < MOST_REMEMBERED && to - from <= Words.MAX_LENGTH) {
            meanings[seen.add(lines.bytes, from, to)] = operation;
        }
        return operation;
    }

    boolean foundWrite() {
        return found.contains(Operation.WRITE);
    }

    private Operation lookUp(int from, int to) throws FormatException {
        String word = Column.asInteger(lines.text(from, to));
        Operation operation = words.meaning(word);
        if (word.isEmpty()) {
            sink.warn("rows without an operation were taken for reads, first line " + lines.number());
        }
        if (operation != null) {
            return operation;
        }
        if (word.matches("[01]")) {
            sink.warn("operation 0 was taken for a read and 1 for a write; --write-words 1 confirms that, "
                    + "--write-words 0 reverses it, and --op-column none ignores them");
            return word.equals("1") ? Operation.WRITE : Operation.READ;
        }
        String skip = word.matches("\\w{1,20}") ? "--skip-words " + word + " leaves out such rows, " : "";
        throw lines.problem(
                from,
                to,
                "is neither a read nor a write (" + skip + "--op-column none makes all rows reads, "
                        + "and --write-words describes the column by the words that write)");
    }
}
