package pagetrace.internal.analyzer.input.table;

import static pagetrace.internal.analyzer.input.table.Column.HEX;
import static pagetrace.internal.analyzer.input.table.Column.INTEGER;
import static pagetrace.internal.analyzer.input.table.Column.PREFIXED_HEX;
import static pagetrace.internal.analyzer.input.table.Column.address;
import static pagetrace.internal.analyzer.input.table.Column.ignored;
import static pagetrace.internal.analyzer.input.table.Column.offset;
import static pagetrace.internal.analyzer.input.table.Column.operation;
import static pagetrace.internal.analyzer.input.table.Column.process;
import static pagetrace.internal.analyzer.input.table.Column.size;

import pagetrace.internal.analyzer.input.format.Format;
import pagetrace.internal.analyzer.input.format.Operation;
import pagetrace.internal.analyzer.input.text.WordShapes;

/** The traces of loads and stores that tools, simulators and courses write. An instruction fetch is a read. */
public final class MemoryTraces {
    private static final Column INSTRUCTION = ignored("instruction", HEX);
    private static final Column READ_OR_WRITE = operation("operation", "[rw]");
    private static final Column LOAD_OR_STORE =
            operation("operation", "[ilsmrw]|ld|st|load|store|read|write|ifetch|fetch");

    private static final String PIN_LINE = "\\s*(0x[0-9a-f]+|[0-9a-f]{8,}):\\s*[rw]\\s.*";

    /** DynamoRIO's samples memtrace_simple, which names the opcode for a fetch, and memtrace_x86. */
    public static final Format MEMTRACE = NamedTable.punctuated(
                    address(PREFIXED_HEX), size("size"), operation("kind", "\\D.*"))
            .banner("Format:\\s*<data\\s+address>.*")
            .signature("\\s*0x[0-9a-f]+:\\s*\\d+,\\s*\\D.*")
            .width(TableParser.Width.AT_LEAST)
            .operations(OperationWords.USUAL.writingOnly("w"))
            .or(NamedTable.punctuated(INSTRUCTION, READ_OR_WRITE, size("size"), address(PREFIXED_HEX))
                    .banner("Format:\\s*<instr\\s+address>.*"));

    /** Pin's pinatrace. The one among its SimpleExamples adds a size and the value. */
    public static final Format PIN = NamedTable.punctuated(INSTRUCTION, READ_OR_WRITE, address(HEX), size("size"))
            .signature(PIN_LINE)
            .width(TableParser.Width.AT_LEAST)
            .or(NamedTable.punctuated(INSTRUCTION, READ_OR_WRITE, address(HEX)).signature(PIN_LINE));

    /** Ramulator 2's loads and stores, whose addresses are decimal unless they start with 0x. */
    public static final Format RAMULATOR = NamedTable.punctuated(
            operation("operation", "ld|st"), offset("address").withShape(INTEGER + "|" + PREFIXED_HEX));

    /** Dinero IV's extended din. Here m is a miscellaneous read, and c and v act on the cache. */
    public static final Format XDIN = NamedTable.punctuated(
                    operation("type", "[rwimcv]"),
                    address(HEX),
                    size("size").withRadix(16).withShape("(0x)?[0-9a-f]{1,8}"))
            .width(TableParser.Width.AT_LEAST)
            .operations(OperationWords.USUAL.with(Operation.READ, "m").with(Operation.SKIP_AND_WARN, "c", "v"))
            .onlyIf(table -> table.column(1).areHex() && areHexSizes(table))
            .doubt(table -> table.column(2).all("[123]")
                    ? "column 3 was read as the sizes of xdin; --format xdin confirms that, and if it is a process, add "
                            + "--size-column none --process-column 3"
                    : null);

    /** A letter or word for the operation, and a hexadecimal address. Courses add a process, 0 or 1, or a number to be ignored. */
    public static final Format LOAD_STORE = NamedTable.punctuated(
                    LOAD_OR_STORE, address(HEX), process("process", INTEGER))
            .onlyIf(table -> areLoadsAndStores(table) && table.column(2).areBits())
            .doubt(table ->
                    "column 3 was read as the process, each with pages of its own; --process-column 3 confirms that, "
                            + "and --process-column none ignores it")
            .or(NamedTable.punctuated(LOAD_OR_STORE, address(HEX), ignored("other", INTEGER))
                    .onlyIf(table ->
                            areLoadsAndStores(table) && !table.column(2).areSizes())
                    .doubt(table -> "column 3 was ignored, as --format load-store confirms; if it is a process, add "
                            + "--process-column 3, or if it is a size, --size-column 3"))
            .or(NamedTable.punctuated(LOAD_OR_STORE, address(HEX)).onlyIf(MemoryTraces::areLoadsAndStores));

    private MemoryTraces() {}

    /** Sizes such as 16 and 64 are decimal, and numbers that are rarely powers of two are no sizes. */
    private static boolean areHexSizes(Table table) {
        ColumnValues sizes = table.column(2);
        long powersOfTwo = sizes.cells().stream()
                .filter(size -> size.matches("(?i)(0x)?0*[1248]0{0,3}"))
                .count();
        return !sizes.any("16|32|64|128|256|512|4096")
                && sizes.cells().stream()
                                        .filter(size -> size.matches("(?i)(0x)?0+"))
                                        .count()
                                * 8
                        <= sizes.cells().size()
                && (powersOfTwo * 2 > sizes.cells().size() || (table.column(0).any("i") && sizes.all("(0x)?\\w{1,3}")));
    }

    /** Lines with only R and W are the format addresses, and decimal numbers may be pages. */
    private static boolean areLoadsAndStores(Table table) {
        ColumnValues addresses = table.column(1);
        return !table.column(0).all("r|w|read|write")
                && (addresses.areHex() || addresses.all("\\d+000") || WordShapes.arePadded(addresses.cells()));
    }
}
