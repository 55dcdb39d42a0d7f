package pagetrace.internal.analyzer.input.table;

import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pagetrace.internal.analyzer.input.format.Format;
import pagetrace.internal.analyzer.input.format.InputFile;
import pagetrace.internal.analyzer.input.format.Operation;
import pagetrace.internal.analyzer.input.format.PageSink;
import pagetrace.internal.analyzer.input.text.FormatException;
import pagetrace.internal.analyzer.input.text.TextOption;
import pagetrace.internal.analyzer.input.text.TextOptions;

/** Reads a table whose columns are named by its header or chosen by flags. */
public final class CsvFormat implements Format {
    @Override
    public boolean accepts(TextOptions options) {
        return true;
    }

    @Override
    public boolean recognizes(InputFile file) throws IOException {
        return file.options().choosesPages() || withHeader(file) != null;
    }

    @Override
    public void read(InputFile file, PageSink sink) throws IOException {
        Table headed = withHeader(file);
        Table table = headed != null ? headed : TableFinder.withoutHeader(file.firstLines());
        TextOptions options = file.options();
        TableLayout layout = new TableLayout(table);
        layout.chooseColumns(options);
        if (!options.choosesPages()) {
            findPages(layout, file, sink);
        }
        if (!options.has(TextOption.OP_COLUMN)) {
            findOperations(layout, options);
        }
        if (ColumnNames.find(table.header(), ColumnNames.FLAGS).contains(layout.find(Role.OPERATION))) {
            layout.words = OperationWords.TRUE_WRITES;
        }
        findCompanions(layout, options);
        layout.settle(file);
        TableParser parser = new TableParser(file, layout, TableParser.Width.AT_MOST, sink);
        new TableDoubts(layout, options, sink).warn();
        parser.read();
    }

    private static @Nullable Table withHeader(InputFile file) throws IOException {
        return TableFinder.withHeader(
                file.firstLines(),
                file.options(),
                file.formatWasGiven() || file.options().describesTable());
    }

    private static void findPages(TableLayout layout, InputFile file, PageSink sink) throws FormatException {
        for (Set<String> names :
                List.of(ColumnNames.PAGES, ColumnNames.ADDRESSES, ColumnNames.RARER_ADDRESSES, ColumnNames.KEYS)) {
            List<Integer> found = unused(layout, names);
            if (found.size() == 1) {
                boolean keys = names.equals(ColumnNames.KEYS);
                layout.assign(found.get(0), keys || names.equals(ColumnNames.PAGES) ? Role.PAGE : Role.ADDRESS);
                if (keys && layout.table.width() > 1) {
                    sink.warn("the column '" + layout.column(found.get(0)).name()
                            + "' was read as the pages; --page-column chooses");
                }
                return;
            } else if (!found.isEmpty()) {
                break;
            }
        }
        throw new LayoutGuess(layout.table, file).refusal();
    }

    /** By the column's name, or failing that, by its cells. */
    private static void findOperations(TableLayout layout, TextOptions options) throws FormatException {
        List<String> given = Stream.of(TextOption.WRITE_WORDS, TextOption.SKIP_WORDS)
                .flatMap(option -> options.list(option).stream())
                .toList();
        List<Integer> maybe = unused(layout, ColumnNames.MAYBE_OPERATIONS);
        List<Integer> found = Stream.of(
                        unused(layout, ColumnNames.OPERATIONS),
                        unused(layout, ColumnNames.FLAGS),
                        unused(
                                layout,
                                (i, values) -> values.cells().stream()
                                        .anyMatch(cell -> given.stream().anyMatch(cell::equalsIgnoreCase))),
                        unused(
                                layout,
                                (i, values) -> maybe.contains(i)
                                        ? values.cells().stream()
                                                .anyMatch(cell -> OperationWords.USUAL.meaning(cell) != null)
                                        : values.all("r|w|read|write")),
                        unused(
                                layout,
                                (i, values) -> layout.table.header().isEmpty()
                                        ? values.areOperations()
                                        : values.distinct() > 1
                                                && values.cells().stream().allMatch(Operation::isWord)))
                .filter(columns -> !columns.isEmpty())
                .findFirst()
                .orElse(List.of());
        if (found.size() > 1) {
            throw new FormatException(
                    "columns " + (found.get(0) + 1) + " and " + (found.get(1) + 1) + " of " + layout.table.example()
                            + " may both tell reads from writes; choose with --op-column, or give none");
        }
        found.forEach(column -> layout.assign(column, Role.OPERATION));
    }

    /** Only names that leave no doubt give a column a role. {@link TableDoubts} warns of the others. */
    private static void findCompanions(TableLayout layout, TextOptions options) {
        Column location = layout.column(layout.location());
        boolean addresses = location.role() == Role.ADDRESS;
        if (addresses && !options.has(TextOption.SIZE_COLUMN)) {
            unused(layout, ColumnNames.SIZES).stream().limit(1).forEach(i -> layout.assign(i, Role.SIZE));
        }
        if (!options.has(TextOption.REPEAT_COLUMN)) {
            unused(layout, ColumnNames.REPEATS).stream().limit(1).forEach(i -> layout.assign(i, Role.REPEAT));
        }
        if (!options.has(TextOption.PROCESS_COLUMN)) {
            Set<String> spaces = new HashSet<>(ColumnNames.DEVICES);
            spaces.addAll(ColumnNames.isPrivateToProcess(location.name()) ? ColumnNames.PROCESSES : Set.of());
            spaces.addAll(!addresses || ColumnNames.isOnDevice(location.name()) ? ColumnNames.FILES : Set.of());
            unused(layout, spaces).forEach(i -> layout.assign(i, Role.PROCESS));
        }
    }

    private static List<Integer> unused(TableLayout layout, Set<String> names) {
        return unused(
                layout,
                (i, values) ->
                        names.contains(ColumnNames.normalized(layout.column(i).name())));
    }

    private static List<Integer> unused(TableLayout layout, BiPredicate<Integer, ColumnValues> test) {
        return layout.all(Role.IGNORED)
                .filter(i -> test.test(i, layout.table.column(i)))
                .boxed()
                .toList();
    }
}
