package pagetrace.internal.analyzer.input.text;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The part of a file's first lines that lies below its title.
 *
 * @param title the lines above the data
 * @param label text in front of the first line's data, such as {@code Reference string:}, or empty
 */
public record DataLines(List<FirstLines.Row> title, String label, List<FirstLines.Row> rows) {
    public static final int MOST_TITLE_LINES = 10;

    private static final int MOST_SETTING_LINES = 3;
    private static final Pattern POLICY = Pattern.compile(
            "(?i)fifo|lifo|lru|mru|lfu|mfu|nru|nfu|opt|optimal|min|belady|clock|random|rand|aging|second[-_]?chance|sc");
    private static final Pattern LABEL = Pattern.compile("(\\D[^:=#]{0,80}(?::|=))(.*)");

    /** Numbers are looked for first, so that a short title is not taken for a page's name. */
    public static DataLines of(FirstLines sample, boolean anyName) throws IOException {
        List<FirstLines.Row> rows = sample.withWords();
        int settings = settingLines(rows);
        if (settings > 0) {
            return new DataLines(rows.subList(0, settings), "", rows.subList(settings, rows.size()));
        }
        DataLines body = find(rows, WordShapes::isNumber);
        if (body == null) {
            body = find(rows, WordShapes::isShortName);
            // With --format pages any word is a name, so the lines above are data too, and no title.
            body = body != null && anyName && !body.title.isEmpty() ? null : body;
        }
        return body == null ? new DataLines(List.of(), "", rows) : body;
    }

    public List<String> words() {
        return rows.stream().flatMap(row -> row.words().stream()).toList();
    }

    /** The words that stand for pages or addresses, without their marks. */
    public List<String> values() {
        return WordShapes.values(words());
    }

    /** The number of the first line of data. */
    public long firstLine() {
        return title.isEmpty() && label.isEmpty() ? 1 : rows.get(0).number();
    }

    /** Whether the title is just a policy's name, which the number of frames often follows. */
    public boolean followsPolicyAlone() {
        return title.size() == 1 && POLICY.matcher(title.get(0).text().strip()).matches();
    }

    /** The number of lines such as {@code 4} and {@code LRU}, with which a course's input starts. The last names a policy. */
    private static int settingLines(List<FirstLines.Row> rows) {
        for (int i = 0; i < Math.min(MOST_SETTING_LINES, rows.size() - 1); i++) {
            List<String> words = rows.get(i).words();
            List<String> others =
                    words.stream().filter(word -> !WordShapes.isDecimal(word)).toList();
            if (words.size() > 3 || !others.isEmpty()) {
                boolean policy = words.size() <= 3
                        && POLICY.matcher(String.join("", others)).matches();
                return policy && isData(rows.get(i + 1).words(), WordShapes::isNumber, 1) ? i + 1 : 0;
            }
        }
        return 0;
    }

    private static @Nullable DataLines find(List<FirstLines.Row> rows, Predicate<String> isPage) throws IOException {
        int names = 0;
        for (int i = 0; i < Math.min(rows.size(), MOST_TITLE_LINES + 1); i++) {
            FirstLines.Row row = rows.get(i);
            Matcher labelled = LABEL.matcher(row.text().strip());
            if (labelled.matches() && !WordShapes.values(row.words()).stream().allMatch(isPage)) {
                List<String> words = FirstLines.wordsOf(labelled.group(2));
                if (isData(words, isPage, 2)) {
                    List<FirstLines.Row> data = new ArrayList<>(rows.subList(i, rows.size()));
                    data.set(0, new FirstLines.Row(row.number(), labelled.group(2), words));
                    return new DataLines(rows.subList(0, i), labelled.group(1), data);
                }
            }
            if (isData(row.words(), isPage, 1)) {
                return new DataLines(rows.subList(0, i), "", rows.subList(i, rows.size()));
            }
            if (row.words().stream().allMatch(WordShapes::isShortName)) {
                names += row.words().size() == 1 ? 1 : 2;
            }
            if (names > 1 || !isTitle(row.words())) {
                // Neither title nor data: start here, so that the parser reports the line.
                return i > 0 && names == 0 ? new DataLines(rows.subList(0, i), "", rows.subList(i, rows.size())) : null;
            }
        }
        return null;
    }

    private static boolean isData(List<String> words, Predicate<String> isPage, int least) {
        List<String> values = WordShapes.values(words);
        return values.size() >= least && values.stream().allMatch(isPage);
    }

    /** Whether the line is mostly words, unlike a line of data with a typing error. */
    public static boolean isTitle(List<String> words) {
        long numbers = words.stream().filter(WordShapes::isDecimal).count();
        long wordy = words.stream().filter(DataLines::isWordy).count();
        boolean marked = words.size() == 2 && words.stream().anyMatch(word -> word.matches("[rwRW]"));
        return !marked && !words.isEmpty() && (isWordy(words.get(0)) ? wordy >= numbers : wordy > numbers);
    }

    private static boolean isWordy(String word) {
        return !word.matches("[-+.]?\\d.*") && !WordShapes.isNumber(word) && !WordShapes.isTick(word);
    }
}
