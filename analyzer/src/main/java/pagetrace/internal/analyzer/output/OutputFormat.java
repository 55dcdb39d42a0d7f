package pagetrace.internal.analyzer.output;

import java.util.Locale;

/** The values of {@code --output}. */
public enum OutputFormat {
    TABLE,
    JSON,
    CSV,
    MARKDOWN;

    public boolean forPeople() {
        return this == TABLE || this == MARKDOWN;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
