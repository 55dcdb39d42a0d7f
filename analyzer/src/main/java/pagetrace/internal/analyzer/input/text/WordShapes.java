package pagetrace.internal.analyzer.input.text;

import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** What the words of a file's first lines look like. */
public final class WordShapes {
    private static final Pattern DECIMAL = Pattern.compile("\\d+(\\.0?0?)?");
    private static final Pattern HEX = Pattern.compile("(?i)(0x)?[0-9a-f]+");
    private static final Pattern MARK = Pattern.compile("(?i)r|w|read|write");
    private static final Pattern MARKED = Pattern.compile("(?i)[rw]:?(\\d+)|[rw]:(0x.+)|(\\d+)[rw]|(.+):[rw]");

    private static final Pattern SHORT_NAME = Pattern.compile("\\p{L}{1,2}|\\p{L}{1,5}_?\\d+");

    private WordShapes() {}

    /** Such as {@code A}, {@code P7} and {@code page12}. If any word could name a page, prose would be a trace. */
    public static boolean isShortName(String word) {
        return SHORT_NAME.matcher(word).matches();
    }

    /** Whether most start with a letter, and they are not all hexadecimal numbers. */
    public static boolean areNames(List<String> values) {
        long lettered = values.stream()
                .filter(value -> Character.isLetter(value.charAt(0)))
                .count();
        return lettered * 2 > values.size()
                && !(values.stream().allMatch(WordShapes::isHexDigits)
                        && values.stream().filter(WordShapes::isNumber).count() * 2 > values.size());
    }

    public static boolean isDecimal(String word) {
        return DECIMAL.matcher(word).matches();
    }

    /** Decimal, or hexadecimal and unlike a word or a name such as {@code add} or {@code A7}. */
    public static boolean isNumber(String word) {
        return isDecimal(word)
                || (HEX.matcher(word).matches()
                        && (Character.isDigit(word.charAt(0))
                                || word.length() >= 8
                                || (word.length() >= 4 && word.chars().anyMatch(Character::isDigit))));
    }

    public static boolean isHexDigits(String word) {
        return HEX.matcher(word).matches();
    }

    public static boolean isMark(String word) {
        return MARK.matcher(word).matches();
    }

    public static boolean isTick(String word) {
        return word.equals("|") || word.equalsIgnoreCase("tick");
    }

    public static boolean isEndMark(String word) {
        return word.equals("-1");
    }

    /** By how many characters all the words in one column of these rows are longer than all in another. In a list, none. */
    public static int lengthBetweenColumns(List<List<String>> rows) {
        List<IntSummaryStatistics> lengths = IntStream.range(0, rows.get(0).size())
                .mapToObj(column ->
                        rows.stream().mapToInt(row -> row.get(column).length()).summaryStatistics())
                .toList();
        return lengths.stream().mapToInt(IntSummaryStatistics::getMin).max().orElse(0)
                - lengths.stream().mapToInt(IntSummaryStatistics::getMax).min().orElse(0);
    }

    /** The words that stand for pages, without their marks. */
    public static List<String> values(List<String> words) {
        return words.stream()
                .filter(word -> !isMark(word) && !isTick(word) && !isEndMark(word))
                .map(WordShapes::unmarked)
                .toList();
    }

    /** Whether more words have hexadecimal letters than a typing error would explain. */
    public static boolean areHex(List<String> values) {
        long hex = values.stream()
                .filter(value -> isHexDigits(value) && !isDecimal(value))
                .count();
        return hex > 0 && (hex * 3 > values.size() || values.stream().allMatch(value -> value.length() >= 4));
    }

    /** Whether all are padded with zeros to one length, as hexadecimal addresses often are. */
    public static boolean arePadded(List<String> values) {
        return values.stream()
                        .allMatch(value -> value.length() >= 6
                                && value.length() == values.get(0).length())
                && values.stream().anyMatch(value -> value.startsWith("0"));
    }

    /** Decimal numbers that are aligned as addresses are, in one radix or the other. */
    public static boolean areAligned(List<String> values) {
        List<String> distinct = values.stream().distinct().toList();
        if (distinct.size() < 3 || !distinct.stream().allMatch(value -> value.matches("\\d{1,18}"))) {
            return false;
        }
        long[] numbers = distinct.stream().mapToLong(Long::parseLong).toArray();
        return LongStream.of(numbers).allMatch(number -> number % 4096 == 0)
                || LongStream.of(numbers).allMatch(number -> number % 1000 == 0)
                || (numbers.length >= 16 && LongStream.of(numbers).allMatch(n -> n % 4 == 0 && n >= 1 << 16));
    }

    private static String unmarked(String word) {
        Matcher marked = MARKED.matcher(word);
        return !marked.matches()
                ? word
                : IntStream.rangeClosed(1, marked.groupCount())
                        .mapToObj(marked::group)
                        .filter(Objects::nonNull)
                        .findFirst()
                        .orElseThrow();
    }
}
