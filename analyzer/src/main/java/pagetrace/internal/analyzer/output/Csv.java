package pagetrace.internal.analyzer.output;

import java.io.PrintWriter;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.jspecify.annotations.Nullable;
import pagetrace.internal.analyzer.message.Text;

/** Prints rows as CSV, with one header however many batches there are. */
public final class Csv {
    private final PrintWriter out;
    private boolean headed;

    Csv(PrintWriter out) {
        this.out = out;
    }

    void print(NamedValues fields) {
        Map<String, @Nullable Object> row = fields.map();
        printHeader(row.keySet());
        out.println(line(row.values().toArray()));
    }

    /** Does nothing if the header has been printed. */
    void printHeader(Collection<String> names) {
        if (!headed) {
            out.println(CSVFormat.RFC4180.format(names.toArray()));
            headed = true;
        }
    }

    /** A row for each value of a tree, under its path, as in {@code workingSet.pages.3}. */
    public static Stream<NamedValues> flattened(NamedValues tree) {
        return flattened("", tree);
    }

    private static Stream<NamedValues> flattened(String path, @Nullable Object value) {
        String prefix = path.isEmpty() ? "" : path + ".";
        if (value instanceof NamedValues fields) {
            return fields.map().entrySet().stream()
                    .flatMap(field -> flattened(prefix + field.getKey(), field.getValue()));
        }
        if (value instanceof List<?> list) {
            return IntStream.range(0, list.size()).boxed().flatMap(i -> flattened(prefix + i, list.get(i)));
        }
        return Stream.of(new NamedValues().with("measure", path).with("value", value));
    }

    /** Without a line break. */
    public static String line(@Nullable Object... values) {
        return CSVFormat.RFC4180.format(Stream.of(values).map(Csv::cell).toArray());
    }

    /** A spreadsheet runs text that starts like a formula, unless an apostrophe comes first. */
    private static String cell(@Nullable Object value) {
        if (value instanceof String text) {
            return (text.stripLeading().matches("(?s)[=+@-].+") ? "'" : "") + Text.inert(text);
        }
        return value == null || (value instanceof Double number && !Double.isFinite(number)) ? "" : value.toString();
    }
}
