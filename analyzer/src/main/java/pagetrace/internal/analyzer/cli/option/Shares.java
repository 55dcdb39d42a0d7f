package pagetrace.internal.analyzer.cli.option;

import java.math.BigDecimal;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Shares as users write them. */
public final class Shares {
    private Shares() {}

    /** Parses {@code 5%}, or {@code 0.05} up to 1, or throws an {@code IllegalArgumentException} with a message for the user. */
    public static double parse(String text, double most) {
        Matcher parts =
                Pattern.compile("(\\d{0,9}\\.?\\d{1,12}(?:[eE]-\\d\\d?)?)(%?)").matcher(text.strip());
        if (parts.matches()) {
            boolean percent = !parts.group(2).isEmpty();
            double share = new BigDecimal(parts.group(1))
                    .movePointLeft(percent ? 2 : 0)
                    .doubleValue();
            if (share <= (percent ? most : 1)) {
                return share;
            }
        }
        throw new IllegalArgumentException("'" + text + "' is not a share such as 5% or 0.05");
    }
}
