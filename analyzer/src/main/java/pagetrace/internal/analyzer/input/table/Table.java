package pagetrace.internal.analyzer.input.table;

import java.util.List;
import java.util.stream.IntStream;
import pagetrace.internal.analyzer.input.text.FirstLines;

/**
 * The table that a file's first lines hold.
 *
 * @param title the lines above it that are skipped with a warning
 * @param header empty if there is none
 * @param firstLine the number of the line at which to start reading
 * @param example its first row, as a message cites it
 * @param rows the cells of its first rows
 */
record Table(
        char delimiter,
        List<FirstLines.Row> title,
        List<String> header,
        long firstLine,
        int width,
        String example,
        List<List<String>> rows) {

    /** The column's first cells that are not empty. */
    ColumnValues column(int index) {
        return new ColumnValues(rows.stream()
                .filter(row -> index < row.size() && !row.get(index).isEmpty())
                .map(row -> Column.asInteger(row.get(index)))
                .toList());
    }

    IntStream columns() {
        return IntStream.range(0, width);
    }
}
