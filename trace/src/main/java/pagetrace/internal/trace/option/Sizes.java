package pagetrace.internal.trace.option;

import java.util.Locale;

/** Byte sizes as the agent's options and the command line both spell them. */
public final class Sizes {
    public static final int MIN_PAGE_SIZE = 64;
    public static final int MAX_PAGE_SIZE = 2 << 20;

    private static final String PREFIXES = "kmgt";

    private Sizes() {}

    /**
     * Parses {@code 4096}, {@code 64m}, {@code 1.5G} or {@code 4KiB}. Units are powers of 1,024.
     *
     * @throws IllegalArgumentException with a message for the user
     */
    public static long parse(String text) {
        String rest = text.strip().toLowerCase(Locale.ROOT);
        int digits = 0;
        while (digits < rest.length() && "0123456789.".indexOf(rest.charAt(digits)) >= 0) {
            digits++;
        }
        String unit = rest.substring(digits).strip();
        int power = unit.isEmpty() ? 0 : PREFIXES.indexOf(unit.charAt(0)) + 1;
        String tail = unit.substring(power == 0 ? 0 : 1);
        boolean known = tail.isEmpty() || tail.equals("b") || (power > 0 && tail.equals("ib"));
        double bytes;
        try {
            bytes = Double.parseDouble(rest.substring(0, digits)) * (1L << (10 * power));
        } catch (NumberFormatException e) {
            bytes = Double.NaN;
        }
        if (!known || !(bytes < 0x1p62)) {
            throw new IllegalArgumentException("'" + text + "' is not a size such as 4096, 64k, 512m or 2g");
        }
        return (long) bytes;
    }

    public static int parsePageSize(String text) {
        long bytes = parse(text);
        if (bytes < MIN_PAGE_SIZE || bytes > MAX_PAGE_SIZE || Long.bitCount(bytes) != 1) {
            throw new IllegalArgumentException("'" + text + "' is not a power of two from 64 to 2m");
        }
        return (int) bytes;
    }

    /** Formats as {@code 512 B}, {@code 4 KiB}, {@code 13.5 MiB} or {@code 240 MiB}. */
    public static String format(long bytes) {
        int power = 0;
        double value = (double) bytes;
        while (value >= 1024 && power < PREFIXES.length()) {
            value /= 1024;
            power++;
        }
        long tenths = Math.round(value * 10);
        String number =
                tenths >= 1000 || tenths % 10 == 0 ? Long.toString(Math.round(value)) : tenths / 10 + "." + tenths % 10;
        return number + (power == 0 ? " B" : " " + Character.toUpperCase(PREFIXES.charAt(power - 1)) + "iB");
    }
}
