package pagetrace.internal.analyzer.input.table;

/**
 * One column of a table.
 *
 * @param name its name in the header or in the format's description, or empty
 * @param shape a pattern that its cells match in any case, by which a named format is recognized
 * @param radix 10 or 16, or {@link #UNKNOWN} to tell it from the cells
 * @param unit the bytes that 1 stands for in an address or a size, or {@link #UNKNOWN}
 */
record Column(String name, Role role, String shape, int radix, long unit) {
    static final int UNKNOWN = 0;
    static final int SECTOR_BYTES = 512;

    static final String INTEGER = "\\d+";
    static final String FRACTION = "\\d+[.,]\\d+";
    static final String HEX = "(0x)?[0-9a-f]+";
    static final String PREFIXED_HEX = "0x[0-9a-f]+";
    static final String ANY = ".*";

    static Column of(String name, Role role) {
        return new Column(name, role, ANY, UNKNOWN, UNKNOWN);
    }

    static Column ignored(String name, String shape) {
        return new Column(name, Role.IGNORED, shape, UNKNOWN, UNKNOWN);
    }

    static Column process(String name, String shape) {
        return new Column(name, Role.PROCESS, shape, UNKNOWN, UNKNOWN);
    }

    static Column operation(String name, String shape) {
        return new Column(name, Role.OPERATION, shape, UNKNOWN, UNKNOWN);
    }

    /** A cache's key, which may be any text. */
    static Column key(String name) {
        return new Column(name, Role.PAGE_NAME, ".+", UNKNOWN, UNKNOWN);
    }

    /** Decimal, in bytes. */
    static Column offset(String name) {
        return new Column(name, Role.ADDRESS, INTEGER, 10, 1);
    }

    /** Hexadecimal, in bytes. */
    static Column address(String shape) {
        return new Column("address", Role.ADDRESS, shape, 16, 1);
    }

    /** Decimal, in bytes. */
    static Column size(String name) {
        return new Column(name, Role.SIZE, INTEGER, 10, 1);
    }

    /** Undoes what pandas does to a column of integers that has a gap: it writes 7 as 7.0. */
    static String asInteger(String cell) {
        return cell.endsWith(".0") && cell.matches("\\d+\\.0") ? cell.substring(0, cell.length() - 2) : cell;
    }

    Column inSectors() {
        return withUnit(SECTOR_BYTES);
    }

    Column withUnit(long bytes) {
        return new Column(name, role, shape, radix, bytes);
    }

    Column withRadix(int base) {
        return new Column(name, role, shape, base, unit);
    }

    Column withShape(String pattern) {
        return new Column(name, role, pattern, radix, unit);
    }

    Column withRole(Role other) {
        return other == role ? this : of(name, other);
    }
}
