package pagetrace.internal.analyzer.input.table;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pagetrace.internal.analyzer.input.text.Cells;
import pagetrace.internal.analyzer.input.text.DataLines;
import pagetrace.internal.analyzer.input.text.FirstLines;
import pagetrace.internal.analyzer.input.text.FormatException;
import pagetrace.internal.analyzer.input.text.TextOption;
import pagetrace.internal.analyzer.input.text.TextOptions;
import pagetrace.internal.analyzer.input.text.WordShapes;

/** Finds the delimiter, the header and the first row of a table in no named format. */
final class TableFinder {
    static final List<Character> DELIMITERS = List.of(',', ';', '\t', '|', Cells.BLANKS);

    private static final int MOST_TITLE_LINES = 20;

    /** A table below a line that may be its header, and which starts with # if it is {@code commented}. */
    private record Candidate(Table table, boolean commented) {}

    private TableFinder() {}

    /** Null if there is no header. Unless it is {@code certain} that the file is a table, the header must show that. */
    static @Nullable Table withHeader(FirstLines first, TextOptions options, boolean certain) throws IOException {
        List<Candidate> candidates = new ArrayList<>();
        List<FirstLines.Row> rows = first.rows();
        for (int i = 0; i < Math.min(rows.size(), MOST_TITLE_LINES); i++) {
            List<String> values = WordShapes.values(rows.get(i).words());
            if (!values.isEmpty() && values.stream().allMatch(WordShapes::isNumber)) {
                break;
            }
            for (char delimiter : DELIMITERS) {
                Table table = mayDelimit(delimiter, rows.get(i).text()) ? belowHeader(rows, i, delimiter) : null;
                if (table != null && rowsFitHeader(table)) {
                    candidates.add(new Candidate(table, rows.get(i).words().isEmpty()));
                }
            }
        }
        // If two lines could be the header, prefer the later: the earlier is then a title.
        Collections.reverse(candidates);
        Comparator<Table> byWidth = Comparator.comparingInt(Table::width);
        return candidates.stream()
                .map(Candidate::table)
                .filter(table -> namesPages(table, options))
                .max(byWidth)
                .or(() -> candidates.stream()
                        .filter(candidate -> !candidate.commented)
                        .map(Candidate::table)
                        .filter(table -> certain || isUnlikeAList(table))
                        .max(byWidth))
                .orElse(null);
    }

    /** The table of the first delimiter that splits most lines alike, or failing that, of the first that splits any. */
    static Table withoutHeader(FirstLines first) throws IOException {
        Table table = findWithoutHeader(first);
        if (table == null) {
            throw new FormatException(
                    first.withWords().isEmpty()
                            ? "it holds no references"
                            : first.withWords().get(0).cited()
                                    + " cannot be split into cells, since a quote is out of place");
        }
        return table;
    }

    /** Like {@link #withoutHeader}, but null if no line has cells. */
    static @Nullable Table findWithoutHeader(FirstLines first) throws IOException {
        List<Table> tables = new ArrayList<>();
        for (char delimiter : DELIMITERS) {
            Table table = belowTitle(first.withCells(), delimiter);
            if (table != null && (table.width() > 1 || delimiter == Cells.BLANKS)) {
                tables.add(table);
            }
        }
        return tables.stream()
                .filter(TableFinder::isRegular)
                .findFirst()
                .or(() -> tables.stream().findFirst())
                .orElse(null);
    }

    /** Whether most rows have the table's width. */
    static boolean isRegular(Table table) {
        long full =
                table.rows().stream().filter(row -> row.size() == table.width()).count();
        return FirstLines.areMost(full, table.rows().size());
    }

    /** Without comments, empty rows, and the line by which a spreadsheet learns the delimiter. */
    static List<FirstLines.Row> title(List<FirstLines.Row> above) {
        return above.stream()
                .filter(row -> !row.words().isEmpty() && !row.text().matches("(?i)\"?sep=.\"?"))
                .toList();
    }

    /** A header of one column is tried once, with the comma. Blanks delimit only where nothing else does. */
    private static boolean mayDelimit(char delimiter, String header) {
        return delimiter == ','
                || (header.indexOf(delimiter) >= 0 && (delimiter != Cells.BLANKS || !header.matches(".*[,;|].*")));
    }

    /** Null unless the line has only words. */
    private static @Nullable Table belowHeader(List<FirstLines.Row> all, int index, char delimiter) throws IOException {
        List<String> header = Cells.of(all.get(index).text().replaceFirst("^#\\s*", ""), delimiter);
        if (header.isEmpty() || header.stream().anyMatch(WordShapes::isNumber)) {
            return null;
        }
        List<FirstLines.Row> below = all.subList(index + 1, all.size()).stream()
                .filter(FirstLines.Row::hasCells)
                .toList();
        return new Table(
                delimiter,
                title(all.subList(0, index)),
                header,
                all.get(index).number() + 1,
                header.size(),
                (below.isEmpty() ? all.get(index) : below.get(0)).cited(),
                cells(below, delimiter));
    }

    /** A leading line is a title if it reads like one, and is narrower or wider than most rows or lacks their numbers. */
    private static @Nullable Table belowTitle(List<FirstLines.Row> all, char delimiter) throws IOException {
        List<List<String>> rows = cells(all, delimiter);
        if (rows.isEmpty()) {
            return null;
        }
        int usualWidth = Collections.max(
                        rows.stream()
                                .collect(Collectors.groupingBy(List::size, TreeMap::new, Collectors.counting()))
                                .descendingMap()
                                .entrySet(),
                        Map.Entry.comparingByValue())
                .getKey();
        boolean numeric = rows.stream().filter(TableFinder::hasNumber).count() * 2 >= rows.size();
        int start = 0;
        for (; start < Math.min(all.size() - 1, DataLines.MOST_TITLE_LINES); start++) {
            List<String> cells = Cells.of(all.get(start).text(), delimiter);
            boolean likeRows = cells.size() == usualWidth && (hasNumber(cells) || !numeric);
            if (likeRows || !DataLines.isTitle(all.get(start).words())) {
                break;
            }
        }
        FirstLines.Row firstRow = all.get(start);
        return new Table(
                delimiter,
                title(all.subList(0, start)),
                List.of(),
                firstRow.number(),
                Math.max(usualWidth, Cells.of(firstRow.text(), delimiter).size()),
                firstRow.cited(),
                cells(all.subList(start, all.size()), delimiter));
    }

    private static boolean hasNumber(List<String> cells) {
        return cells.stream().anyMatch(WordShapes::isNumber);
    }

    private static List<List<String>> cells(List<FirstLines.Row> lines, char delimiter) throws IOException {
        List<List<String>> rows = new ArrayList<>();
        for (FirstLines.Row line : lines) {
            List<String> cells = Cells.of(line.text(), delimiter);
            if (!cells.isEmpty()) {
                rows.add(cells);
            }
        }
        return rows;
    }

    private static boolean rowsFitHeader(Table table) {
        int width = table.width();
        if (table.rows().isEmpty()) {
            return width > 1 && table.delimiter() != Cells.BLANKS;
        }
        long fitting = table.rows().stream()
                .filter(row -> row.size() <= width)
                .filter(row -> width == 1 ? !row.get(0).matches(".*[\\s;|].*") : row.size() > 1)
                .count();
        return fitting * 2 >= table.rows().size();
    }

    private static boolean namesPages(Table table, TextOptions options) {
        List<String> header = table.header();
        boolean chosen = Stream.of(TextOption.PAGE_COLUMN, TextOption.ADDRESS_COLUMN)
                .map(options::get)
                .anyMatch(name -> name != null
                        && !ColumnNames.find(header, Set.of(ColumnNames.normalized(name)))
                                .isEmpty());
        // With blanks between them, "Page trace" is a title, and "page op" a header.
        return chosen
                || (ColumnNames.hasPages(header)
                        && (table.delimiter() != Cells.BLANKS || ColumnNames.hasCompanions(header)));
    }

    /** Every row is as wide as the header, and the header has no marks or label. */
    private static boolean isUnlikeAList(Table table) {
        return table.width() > 1
                && table.delimiter() != Cells.BLANKS
                && !table.rows().isEmpty()
                && table.rows().stream().allMatch(row -> row.size() == table.width())
                && hasNumber(table.rows().get(0))
                && table.header().stream()
                        .noneMatch(name -> name.matches("[rwRW]:?\\d.*|\\d+:?[rwRW]|[rwRW]|.*[:=]\\s*\\d.*"));
    }
}
