package pagetrace.internal.analyzer.input.text;

import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What a user can say about a text file. Each is a flag of the command line, and an option of the library. */
public enum TextOption {
    RADIX,
    SKIP_LINES,
    PAGE_COLUMN,
    ADDRESS_COLUMN,
    OP_COLUMN,
    SIZE_COLUMN,
    PROCESS_COLUMN,
    REPEAT_COLUMN,
    OFFSET_UNIT,
    SIZE_UNIT,
    WRITE_WORDS,
    SKIP_WORDS;

    /** The option whose flag is this name after two dashes, or an {@code IllegalArgumentException}. */
    public static TextOption named(String name) {
        String flag = "--" + (name.equals("device-column") ? "process-column" : name);
        return Stream.of(values())
                .filter(option -> option.toString().equals(flag))
                .findFirst()
                .orElseThrow(() ->
                        new IllegalArgumentException("unknown option '" + name + "'; there are format, page-size, "
                                + Stream.of(values())
                                        .map(option -> option.toString().substring(2))
                                        .collect(Collectors.joining(", "))));
    }

    /** Whether only a table can follow it. */
    public boolean describesTable() {
        return this != RADIX && this != SKIP_LINES;
    }

    /** As in {@code --op-column}. */
    @Override
    public String toString() {
        return "--" + name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
