package pagetrace.internal.analyzer.input.text;

import java.util.Locale;

/** Reads unsigned numbers of up to 64 bits from the current line. */
public final class NumberParser {
    private static final byte[] DIGITS = digits();

    private final Lines lines;
    private final int radix;
    private final int safeLength;
    private final String noun;

    /** {@code 0x} makes a number hexadecimal whatever the radix. The noun says what a number stands for. */
    public NumberParser(Lines lines, int radix, String noun) {
        this.lines = lines;
        this.radix = radix;
        this.safeLength = radix == 10 ? 19 : 16;
        this.noun = noun;
    }

    public static boolean isDigit(byte b, int radix) {
        return DIGITS[b & 0xff] < radix;
    }

    public long parse(Cells cells, int cell) throws FormatException {
        return parse(cells.start(cell), cells.end(cell));
    }

    public long parse(int from, int to) throws FormatException {
        byte[] bytes = lines.bytes;
        boolean prefixed = to - from > 2 && (bytes[from + 1] | 0x20) == 'x' && bytes[from] == '0';
        int base = prefixed ? 16 : radix;
        long value = 0;
        int room = 0;
        for (int at = prefixed ? from + 2 : from; at < to; at++) {
            int digit = DIGITS[bytes[at] & 0xff];
            room |= base - 1 - digit;
            value = value * base + digit;
        }
        return room >= 0 && to > from && to - from <= (prefixed ? 18 : safeLength) ? value : parseUnusual(from, to);
    }

    private long parseUnusual(int from, int to) throws FormatException {
        String word = lines.text(from, to).toLowerCase(Locale.ROOT);
        int base = word.startsWith("0x") ? 16 : radix;
        String digits = word.startsWith("0x") ? word.substring(2) : word;
        // A column of floating-point numbers, as pandas writes one that ever had a gap.
        if (base == 10 && (digits.endsWith(".0") || digits.endsWith(".00"))) {
            digits = digits.substring(0, digits.lastIndexOf('.'));
        }
        if (digits.isEmpty() || !digits.chars().allMatch(c -> c < 128 && isDigit((byte) c, base))) {
            throw lines.problem(from, to, complaint(word));
        }
        try {
            return Long.parseUnsignedLong(digits, base);
        } catch (NumberFormatException e) {
            throw lines.problem(
                    from,
                    to,
                    "is above the largest " + noun + ", 2^64 - 1"
                            + (base == 10
                                            && noun.equals("page number")
                                            && to - from == lines.excerpt().length()
                                    ? " (if each digit is a page, add --format digits)"
                                    : ""));
        }
    }

    private String complaint(String word) {
        String plain = "is not a " + (radix == 10 ? "decimal " : "hexadecimal ") + noun;
        if (word.matches("\\d([.,]\\d+)?e\\+\\d+")) {
            return plain + " (a spreadsheet has rounded it: export the column as text)";
        }
        if (word.matches("\\d{1,3}([.,' \u00a0\u202f]\\d{3})+")) {
            return plain + " (save it without thousands separators)";
        }
        boolean hex = radix == 10 && !noun.equals("count") && !noun.equals("size") && word.matches("[0-9a-f]+");
        return hex ? plain + " (if the numbers are hexadecimal, add --radix 16)" : plain;
    }

    private static byte[] digits() {
        byte[] digits = new byte[256];
        for (int c = 0; c < digits.length; c++) {
            digits[c] = (byte) (c < 128 && Character.digit(c, 16) >= 0 ? Character.digit(c, 16) : 16);
        }
        return digits;
    }
}
