package pagetrace.internal.analyzer.input.table;

import static pagetrace.internal.analyzer.input.table.Column.INTEGER;
import static pagetrace.internal.analyzer.input.table.Column.ignored;
import static pagetrace.internal.analyzer.input.table.Column.key;
import static pagetrace.internal.analyzer.input.table.Column.operation;

import java.io.IOException;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pagetrace.internal.analyzer.input.format.Format;
import pagetrace.internal.analyzer.input.format.InputFile;
import pagetrace.internal.analyzer.input.format.Operation;
import pagetrace.internal.analyzer.input.format.PageSink;
import pagetrace.internal.analyzer.input.text.FormatException;
import pagetrace.internal.analyzer.input.text.TextOptions;

/** The published traces of key-value caches. A key is one page, whatever the size of its value, and clients share keys. */
public final class CacheTraces {
    private static final OperationWords WORDS = OperationWords.USUAL
            .with(Operation.READ, "get_lease")
            .with(Operation.WRITE, "set_lease", "cas", "append", "prepend", "incr", "decr")
            .with(Operation.SKIP_AND_WARN, "delete");

    /** Twitter's cache traces, in which a key may hold commas. */
    public static final Format TWITTER = NamedTable.csv(
                    ignored("timestamp", INTEGER),
                    key("key"),
                    ignored("key size", INTEGER),
                    ignored("value size", INTEGER),
                    ignored("client id", INTEGER),
                    operation("operation", "gets?|set|add|replace|cas|append|prepend|delete|incr|decr"),
                    ignored("TTL", "-?\\d+"))
            .width(TableParser.Width.NAME_TAKES_REST)
            .operations(WORDS);

    /** Meta's key-value traces for CacheLib, whose header names the columns in an order that varies. */
    public static final Format CACHELIB = new CacheLib();

    private CacheTraces() {}

    private static final class CacheLib implements Format {
        private static final Map<String, Role> ROLES =
                Map.of("key", Role.PAGE_NAME, "op", Role.OPERATION, "opcount", Role.REPEAT);

        @Override
        public boolean accepts(TextOptions options) {
            return !options.choosesPages();
        }

        @Override
        public boolean recognizes(InputFile file) throws IOException {
            return file.firstLines().anyMatches(Pattern.compile("(?i).*op.?count.*"))
                    && table(file, ROLES.keySet()) != null;
        }

        @Override
        public void read(InputFile file, PageSink sink) throws IOException {
            Table table = table(file, Set.of("key", "op"));
            if (table == null) {
                throw new FormatException("it has no header that names the columns key and op; "
                        + "leave out --format, and choose with --page-column, --op-column and --repeat-column");
            }
            TableLayout layout = new TableLayout(table);
            ROLES.forEach((name, role) -> ColumnNames.find(table.header(), Set.of(name)).stream()
                    .limit(1)
                    .forEach(i -> layout.assign(i, role)));
            layout.words = WORDS;
            layout.chooseColumns(file.options());
            layout.settle(file);
            new TableParser(file, layout, TableParser.Width.AT_MOST, sink).read();
        }

        /** A header that also names pages, addresses, processes or devices is that of another table. */
        private static @Nullable Table table(InputFile file, Set<String> names) throws IOException {
            Table table = TableFinder.withHeader(file.firstLines(), file.options(), false);
            return table != null
                            && names.stream()
                                    .allMatch(name -> ColumnNames.find(table.header(), Set.of(name))
                                                    .size()
                                            == 1)
                            && Stream.of(
                                            ColumnNames.PAGES,
                                            ColumnNames.ADDRESSES,
                                            ColumnNames.PROCESSES,
                                            ColumnNames.DEVICES)
                                    .allMatch(others -> ColumnNames.find(table.header(), others)
                                            .isEmpty())
                    ? table
                    : null;
        }
    }
}
