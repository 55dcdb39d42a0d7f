package pagetrace.internal.analyzer.cli.option;

import java.io.InputStream;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pagetrace.internal.analyzer.analysis.TraceSource;
import pagetrace.internal.analyzer.input.InputFormat;
import pagetrace.internal.analyzer.input.TraceInput;
import pagetrace.internal.analyzer.input.format.PageSize;
import pagetrace.internal.analyzer.input.text.TextOption;
import pagetrace.internal.analyzer.input.text.TextOptions;
import pagetrace.internal.analyzer.message.Failure;
import picocli.CommandLine.Option;

/** The options of commands that read traces. */
public final class InputOptions {
    @Option(
            names = "--refs",
            paramLabel = "STRING",
            description = "A reference string in place of a file, such as \"1 2 3w 1\"; w marks a write, and | a tick.")
    @Nullable
    String refs;

    @Option(
            names = "--format",
            paramLabel = "NAME",
            description = "The input's format, if detection gets it wrong: ${COMPLETION-CANDIDATES}.")
    @Nullable
    InputFormat format;

    @Option(
            names = "--page-size",
            paramLabel = "SIZE",
            description = "The page size; analyze compares several, as in 4k,64k,2m. Default: as recorded, or 4k.")
    @Nullable
    String pageSize;

    @Option(
            names = "--radix",
            paramLabel = "10|16",
            description = "Whether a text file's numbers are decimal or hexadecimal.")
    @Nullable
    String radix;

    @Option(names = "--skip-lines", paramLabel = "N", description = "Leave out a text file's first N lines.")
    @Nullable
    String skipLines;

    @Option(
            names = "--page-column",
            paramLabel = "COLUMN",
            description = "A table's column of pages, by name or number from 1.")
    @Nullable
    String pageColumn;

    @Option(names = "--address-column", paramLabel = "COLUMN", description = "Or its column of byte addresses.")
    @Nullable
    String addressColumn;

    @Option(names = "--op-column", paramLabel = "COLUMN", description = "Its column of reads and writes, or none.")
    @Nullable
    String opColumn;

    @Option(
            names = "--size-column",
            paramLabel = "COLUMN",
            description = "Its column of sizes, or none. A request touches each page that it overlaps.")
    @Nullable
    String sizeColumn;

    @Option(
            names = {"--process-column", "--device-column"},
            paramLabel = "COLUMNS",
            description = "Its columns of processes, devices or files, each of which has its own pages; or none.")
    @Nullable
    String processColumn;

    @Option(
            names = "--repeat-column",
            paramLabel = "COLUMN",
            description = "Its column of how often each row occurs, or none.")
    @Nullable
    String repeatColumn;

    @Option(
            names = "--offset-unit",
            paramLabel = "UNIT",
            description = "What its addresses count: byte, sector, page, or a size such as 8k.")
    @Nullable
    String offsetUnit;

    @Option(names = "--size-unit", paramLabel = "UNIT", description = "Likewise, what its sizes count.")
    @Nullable
    String sizeUnit;

    @Option(
            names = "--write-words",
            paramLabel = "WORDS",
            description = "Its operations that write, as in put,update. All others read.")
    @Nullable
    String writeWords;

    @Option(names = "--skip-words", paramLabel = "WORDS", description = "Its operations whose rows are no references.")
    @Nullable
    String skipWords;

    @Option(
            names = "--no-collector",
            description = "Leave out the collector's references, and keep the program's alone.")
    boolean noCollector;

    /** In ascending order; empty if none is given. */
    public List<Integer> pageSizes() {
        String list = pageSize;
        if (list == null) {
            return List.of();
        }
        List<Integer> sizes = Failure.parsing(
                "--page-size: ",
                () -> Stream.of(list.split(",", -1))
                        .map(TraceInput::parsePageSize)
                        .distinct()
                        .sorted()
                        .toList());
        int smallest = sizes.get(0);
        if (sizes.stream().anyMatch(size -> size % smallest != 0 || Integer.bitCount(size / smallest) != 1)) {
            throw Failure.usage("--page-size: each size must be the smallest times a power of two");
        }
        if (refs != null && format == null && new PageSize(smallest).isUnusual()) {
            throw Failure.usage("--page-size: --refs takes page numbers, whose size is a power of two from 64; "
                    + "add --format addresses to divide decimal addresses by " + smallest);
        }
        return sizes;
    }

    public TraceInput atSmallestPageSize() {
        Integer smallest = pageSize == null ? null : pageSizes().get(0);
        return Failure.parsing("", () -> new TraceInput(format, smallest, textOptions()))
                .withCollector(!noCollector);
    }

    public TraceInput input() {
        if (pageSizes().size() > 1) {
            throw Failure.usage("only analyze takes several page sizes");
        }
        return atSmallestPageSize();
    }

    public List<TraceSource> sources(List<String> files, InputStream standardInput) {
        if (refs != null && !files.isEmpty()) {
            throw Failure.usage("give a trace or --refs, not both; put a reference string in quotes: --refs \"1 2 3\"");
        }
        if (refs == null && files.isEmpty()) {
            throw Failure.usage("no trace given: name a file, - for standard input, or --refs \"1 2 3\"");
        }
        return refs != null
                ? List.of(TraceSource.referenceString(refs))
                : files.stream()
                        .map(file -> file.equals("-")
                                ? TraceSource.stream("standard input", standardInput)
                                : TraceSource.file(file))
                        .toList();
    }

    private TextOptions textOptions() {
        Map<TextOption, String> given = new EnumMap<>(TextOption.class);
        BiConsumer<TextOption, @Nullable String> add = (option, value) -> given.compute(option, (key, old) -> value);
        add.accept(TextOption.RADIX, radix);
        add.accept(TextOption.SKIP_LINES, skipLines);
        add.accept(TextOption.PAGE_COLUMN, pageColumn);
        add.accept(TextOption.ADDRESS_COLUMN, addressColumn);
        add.accept(TextOption.OP_COLUMN, opColumn);
        add.accept(TextOption.SIZE_COLUMN, sizeColumn);
        add.accept(TextOption.PROCESS_COLUMN, processColumn);
        add.accept(TextOption.REPEAT_COLUMN, repeatColumn);
        add.accept(TextOption.OFFSET_UNIT, offsetUnit);
        add.accept(TextOption.SIZE_UNIT, sizeUnit);
        add.accept(TextOption.WRITE_WORDS, writeWords);
        add.accept(TextOption.SKIP_WORDS, skipWords);
        TextOptions options = new TextOptions(given);
        if (options.describesTable() && refs != null && (format == null || format == InputFormat.PAGES)) {
            throw Failure.usage("--refs has no columns to choose; only a table such as csv has");
        }
        return options;
    }
}
