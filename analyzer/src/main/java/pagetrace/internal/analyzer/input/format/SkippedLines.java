package pagetrace.internal.analyzer.input.format;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import pagetrace.internal.analyzer.input.text.FormatException;
import pagetrace.internal.analyzer.input.text.Lines;

/** Counts the lines that a format leaves out, and warns once for each reason. */
public final class SkippedLines {
    private static final class Count {
        final String first;
        long lines;

        Count(String first) {
            this.first = first;
        }
    }

    private final Lines lines;
    private final Map<String, Count> byReason = new LinkedHashMap<>();

    public SkippedLines(Lines lines) {
        this.lines = lines;
    }

    /** Skips the current line. The reason completes "skipped 3 lines", as "with a size of 0" does. */
    public void skip(String reason) {
        Count count = byReason.get(reason);
        if (count == null) {
            count = new Count("line " + lines.number() + ": " + lines.excerpt());
            byReason.put(reason, count);
        }
        count.lines++;
    }

    /** Skips the current line unless it is blank, a comment or the rest of a long line. */
    public void skipIfText(String reason) {
        String text = lines.excerpt();
        if (!text.isEmpty() && !text.startsWith("#") && !lines.continued()) {
            skip(reason);
        }
    }

    /** Warns of what was skipped, or throws if that was everything. */
    public void finish(PageSink sink) throws FormatException {
        List<String> warnings = byReason.entrySet().stream()
                .map(each -> "skipped " + each.getValue().lines + (each.getValue().lines == 1 ? " line " : " lines ")
                        + each.getKey() + ", first " + each.getValue().first)
                .toList();
        if (sink.references() == 0 && !warnings.isEmpty()) {
            throw new FormatException("it holds no references: " + warnings.get(0));
        }
        warnings.forEach(sink::warn);
    }
}
