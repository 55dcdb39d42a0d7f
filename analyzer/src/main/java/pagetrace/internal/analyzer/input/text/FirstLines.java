package pagetrace.internal.analyzer.input.text;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/**
 * A text's first lines, as strings, for detection.
 *
 * @param rows those that are not blank
 */
public record FirstLines(List<Row> rows) {
    private static final int MOST_ROWS = 200;
    private static final int MOST_WORDS = 200;
    private static final int MOST_SHOWN = 80;
    private static final int LONGEST_RECORD = 1000;

    /**
     * One line.
     *
     * @param words empty for a comment; of a long line, only the first 200
     */
    public record Row(long number, String text, List<String> words) {
        /** The start of the line, for a message. */
        public String excerpt() {
            String shown = text.replaceAll("[ \t]+", " ").strip();
            return shown.length() > MOST_SHOWN ? shown.substring(0, MOST_SHOWN) + "..." : shown;
        }

        /** A row that starts with a spreadsheet's error, such as {@code #N/A}, has no words but is no comment. */
        public boolean hasCells() {
            return !words.isEmpty() || Words.startsWithSpreadsheetError(text);
        }

        /** As in {@code line 3 ('7 0 1')}. */
        public String cited() {
            return "line " + number + " ('" + excerpt() + "')";
        }
    }

    public static FirstLines of(FileHead head, long linesBefore) throws IOException {
        Lines lines = new Lines(new ByteArrayInputStream(head.bytes()), linesBefore);
        Words words = new Words(lines);
        List<Row> rows = new ArrayList<>();
        while (rows.size() <= MOST_ROWS && lines.next()) {
            String text = lines.text(lines.start, lines.end).replace("\ufeff", "");
            if (!text.isBlank()) {
                rows.add(new Row(lines.number(), text, split(words)));
            }
        }
        boolean lastMayBeCut = !head.whole() && rows.size() > 1;
        return new FirstLines(lastMayBeCut ? rows.subList(0, rows.size() - 1) : rows);
    }

    static List<String> wordsOf(String text) throws IOException {
        Lines lines = Lines.of(text);
        return lines.next() ? split(new Words(lines)) : List.of();
    }

    /** Whether enough of the rows fit a format for the others to be taken for bad lines of it. */
    public static boolean areMost(long fitting, int rows) {
        return fitting > 0 && (rows <= 2 ? fitting == rows : fitting * 3 >= rows * 2L);
    }

    /** Very long lines are not tried, since a pattern may take quadratic time. */
    public boolean anyMatches(Pattern line) {
        return rows.stream()
                .anyMatch(row -> row.text.length() <= LONGEST_RECORD
                        && line.matcher(row.text).matches());
    }

    public List<Row> withCells() {
        return rows.stream().filter(Row::hasCells).toList();
    }

    public List<Row> withWords() {
        return rows.stream().filter(row -> !row.words.isEmpty()).toList();
    }

    private static List<String> split(Words words) {
        List<String> found = new ArrayList<>();
        words.begin();
        try {
            while (found.size() < MOST_WORDS && words.next()) {
                found.add(words.text());
            }
        } catch (FormatException bad) {
            // If the line turns out to be data, its parser reports this.
        }
        return found;
    }
}
