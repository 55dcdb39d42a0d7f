package pagetrace.internal.analyzer.input.text;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.Serializable;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pagetrace.internal.trace.option.Sizes;

/** The options that the user gave for a text file, as typed. What is absent is left to detection. */
public record TextOptions(Map<TextOption, String> values) implements Serializable {
    public static final TextOptions NONE = new TextOptions(Map.of());

    /** A bad value throws an {@code IllegalArgumentException} with a message for the user. */
    public TextOptions {
        values = Map.copyOf(values);
        if (values.containsKey(TextOption.PAGE_COLUMN) && values.containsKey(TextOption.ADDRESS_COLUMN)) {
            throw new IllegalArgumentException("give --page-column or --address-column, not both");
        }
        values.forEach(TextOptions::check);
    }

    public boolean has(TextOption option) {
        return values.containsKey(option);
    }

    public @Nullable String get(TextOption option) {
        return values.get(option);
    }

    /** Whether the user said that the table has no such column. */
    public boolean isNone(TextOption option) {
        return "none".equalsIgnoreCase(values.get(option));
    }

    /** The items between the value's commas, or none if the option is absent. */
    public List<String> list(TextOption option) {
        return items(values.getOrDefault(option, ""));
    }

    /** Returns 10, 16 or null. */
    public @Nullable Integer radix() {
        String radix = values.get(TextOption.RADIX);
        return radix == null ? null : parseRadix(radix);
    }

    public int radixOr(int usual) {
        return requireNonNullElse(radix(), usual);
    }

    public int skipLines() {
        return Integer.parseInt(values.getOrDefault(TextOption.SKIP_LINES, "0"));
    }

    /** The bytes of a unit that was given. */
    public long unit(TextOption option, int pageSize) {
        return parseUnit(option, requireNonNull(values.get(option)), pageSize);
    }

    /** Whether any option was given that only a table can follow. */
    public boolean describesTable() {
        return values.keySet().stream().anyMatch(TextOption::describesTable);
    }

    /** Whether the user said which column holds the pages or the addresses. */
    public boolean choosesPages() {
        return has(TextOption.PAGE_COLUMN) || has(TextOption.ADDRESS_COLUMN);
    }

    private static void check(TextOption option, String value) {
        switch (option) {
            case RADIX -> parseRadix(value);
            case OFFSET_UNIT, SIZE_UNIT -> parseUnit(option, value, 1);
            case SKIP_LINES -> require(value.matches("\\d{1,9}"), option, "a number of lines", value);
            case WRITE_WORDS, SKIP_WORDS -> require(!items(value).isEmpty(), option, "words between commas", value);
            default -> require(!items(value).isEmpty(), option, "a column's name or number", value);
        }
    }

    private static int parseRadix(String text) {
        String word = text.toLowerCase(Locale.ROOT);
        require(word.matches("10|dec|decimal|16|hex|hexadecimal"), TextOption.RADIX, "10 or 16", text);
        return word.matches("10|d.*") ? 10 : 16;
    }

    private static long parseUnit(TextOption option, String text, int pageSize) {
        long bytes = switch (text.toLowerCase(Locale.ROOT)) {
            case "byte", "bytes" -> 1;
            case "sector", "sectors" -> 512;
            case "page", "pages" -> pageSize;
            default -> text.matches("(?i)\\d{1,9}([kmg]i?)?b?") ? Sizes.parse(text) : 0;
        };
        require(bytes >= 1 && bytes <= 1 << 30, option, "byte, sector, page or a size of up to 1g, such as 4k", text);
        return bytes;
    }

    private static void require(boolean valid, TextOption option, String expected, String value) {
        if (!valid) {
            throw new IllegalArgumentException(option + " must be " + expected + ", not '" + value + "'");
        }
    }

    private static List<String> items(String value) {
        return Stream.of(value.split(",", -1))
                .map(String::strip)
                .filter(item -> !item.isEmpty())
                .toList();
    }
}
