package pagetrace.internal.trace.option;

import java.time.Duration;

/** Lengths of time as the agent's options and the command line both spell them. */
public final class Times {
    private Times() {}

    /**
     * Parses {@code 500ms}, {@code 1.5s}, {@code 5m} or {@code 1h}, to the millisecond.
     *
     * @throws IllegalArgumentException with a message for the user
     */
    public static Duration parse(String text) {
        String[] units = {"ms", "s", "m", "h"};
        long[] millis = {1, 1_000, 60_000, 3_600_000};
        for (int i = 0; i < units.length; i++) {
            if (text.endsWith(units[i])) {
                double amount = decimal(text.substring(0, text.length() - units[i].length())) * millis[i];
                if (amount >= 0 && amount < 1e12) {
                    return Duration.ofMillis(Math.round(amount));
                }
            }
        }
        throw new IllegalArgumentException("'" + text + "' is not a time such as 500ms, 30s, 5m or 1h");
    }

    // Not BigDecimal: on JDK 25 it starts the common pool before the application can configure that.
    private static double decimal(String text) {
        try {
            return Double.parseDouble(text);
        } catch (NumberFormatException e) {
            return -1;
        }
    }
}
