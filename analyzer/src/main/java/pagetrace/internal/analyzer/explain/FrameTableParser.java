package pagetrace.internal.analyzer.explain;

import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import pagetrace.internal.analyzer.input.InputException;

/** Reads a frame table as it is typed, pasted or saved from a spreadsheet. */
final class FrameTableParser {
    private static final String FORM =
            "a row is page, load time, last use, R and perhaps M, as in \"0 126 280 1 0; 1 230 265 0 1\"";

    /** The groups are in the order of {@link Column}. */
    private static final Pattern HEADING = Pattern.compile("(?i)((?:page[ _-]?)?frame)|(page)|(load\\w*)"
            + "|(last[ _-]?\\w*|time[ _-]ref\\w*|\\bused?\\b)|(\\br\\b|\\bref\\w*)|(\\bm\\b|\\bmod\\w*|dirty)");

    private static final String DELIMITER = "[,;|\t]";

    private enum Column {
        FRAME,
        PAGE,
        LOADED,
        USED,
        R,
        M,
        OTHER
    }

    private final SortedMap<Long, FrameTable.Row> byFrame = new TreeMap<>();
    private List<Column> columns = List.of(Column.PAGE, Column.LOADED, Column.USED, Column.R, Column.M);
    private boolean headed;
    private String separator = "[\\s\\h,;:|]+";

    List<FrameTable.Row> parse(String text) throws InputException {
        List<String> lines = text.strip().lines().count() > 1 ? text.lines().toList() : List.of(text.split(";", -1));
        for (int i = 0; i < lines.size(); i++) {
            String line = lines.get(i).replaceAll("[\ufeff\"]", "");
            // Comments, code fences, rules and empty rows.
            if (line.matches("\\s*(#\\s.*|```.*|[-=+:,;|\\s]*)")) {
                continue;
            }
            try {
                if (byFrame.isEmpty()
                        && Pattern.compile("\\d+").matcher(line).results().count() < 3) {
                    readHeader(line);
                } else {
                    readRow(line);
                }
            } catch (IllegalArgumentException e) {
                throw new InputException("row " + (i + 1) + ": " + e.getMessage() + ", in: " + line.strip());
            }
        }
        if (byFrame.isEmpty()) {
            throw new InputException("it is neither a file nor a table; " + FORM);
        }
        return List.copyOf(byFrame.values());
    }

    /** A line that names fewer than three columns is a title. */
    private void readHeader(String line) {
        List<Column> named = names(line);
        if (named.size() < 3) {
            return;
        }
        if (!named.containsAll(List.of(Column.LOADED, Column.USED, Column.R))
                || !(named.contains(Column.PAGE) || named.contains(Column.FRAME))) {
            throw new IllegalArgumentException("the header must name page, loaded, last use and R, and may name M");
        }
        headed = true;
        List<Column> delimited = Stream.of(line.split(DELIMITER, -1))
                .map(cell -> names(cell).stream().findFirst().orElse(Column.OTHER))
                .toList();
        columns = delimited.containsAll(named) ? delimited : named;
        separator = delimited.containsAll(named) ? DELIMITER : separator;
    }

    private static List<Column> names(String text) {
        return HEADING.matcher(text)
                .results()
                .map(match -> IntStream.range(0, match.groupCount())
                        .filter(group -> match.group(group + 1) != null)
                        .mapToObj(group -> Column.values()[group])
                        .findFirst()
                        .orElseThrow())
                .distinct()
                .toList();
    }

    private void readRow(String line) {
        List<String> cells = Stream.of(line.split(separator, -1))
                .map(cell -> cell.strip().replaceFirst("^(\\d+)\\.0$", "$1"))
                .filter(cell -> separator.equals(DELIMITER) || !cell.isEmpty())
                .toList();
        if (!headed && byFrame.isEmpty() && cells.size() == columns.size() - 1) {
            columns = columns.stream().filter(column -> column != Column.M).toList();
        }
        if (cells.size() != columns.size()) {
            throw new IllegalArgumentException(
                    "it has " + cells.size() + " cells and not " + columns.size() + "; " + FORM);
        }
        Function<Column, String> cell = column -> cells.get(columns.indexOf(column));
        FrameTable.Row row = new FrameTable.Row(
                page(cell.apply(columns.contains(Column.PAGE) ? Column.PAGE : Column.FRAME)),
                number(cell.apply(Column.LOADED)),
                number(cell.apply(Column.USED)),
                bit(cell.apply(Column.R)),
                columns.contains(Column.M) && bit(cell.apply(Column.M)));
        if (row.lastUsed() < row.loaded()) {
            throw new IllegalArgumentException("the last use is before the load");
        }
        long frame = columns.contains(Column.FRAME) ? number(cell.apply(Column.FRAME)) : byFrame.size();
        if (byFrame.values().stream().anyMatch(other -> other.page().equals(row.page()))
                || byFrame.put(frame, row) != null) {
            throw new IllegalArgumentException("its page or frame is in an earlier row too");
        }
    }

    private static String page(String cell) {
        if (!cell.matches("\\d{1,20}|\\p{L}[\\p{L}\\p{N}_]*")) {
            throw new IllegalArgumentException("'" + cell + "' is not a page number or a page name");
        }
        return cell.matches("\\d+") ? Long.toUnsignedString(Long.parseUnsignedLong(cell)) : cell;
    }

    private static long number(String cell) {
        if (!cell.matches("\\d{1,15}")) {
            throw new IllegalArgumentException("'" + cell + "' is not a whole number");
        }
        return Long.parseLong(cell);
    }

    private static boolean bit(String cell) {
        if (!cell.matches("[01]")) {
            throw new IllegalArgumentException("'" + cell + "' is not a bit, 0 or 1");
        }
        return cell.equals("1");
    }
}
