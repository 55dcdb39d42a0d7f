package pagetrace.internal.analyzer.replay.manager;

import java.io.Serializable;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A pageout daemon: every {@code period} references, if fewer than {@code low} frames are free, it evicts until
 * {@code high} are.
 */
public record PageoutDaemon(Mark low, Mark high, int period) implements Serializable {
    /** A number of frames, or a percentage of them that is rounded up. */
    public record Mark(BigDecimal amount, boolean percent) implements Serializable {
        /** The mark in frames, which may be more than the memory has. */
        public long wanted(int frames) {
            return (percent ? amount.multiply(BigDecimal.valueOf(frames, 2)) : amount)
                    .setScale(0, RoundingMode.CEILING)
                    .longValue();
        }

        /** One frame is always left to the program. */
        int of(int frames) {
            return (int) Math.min(frames - 1L, wanted(frames));
        }

        @Override
        public String toString() {
            return amount.toPlainString() + (percent ? "%" : "");
        }
    }

    /** Parses {@code 8,32} or {@code 1%,3%}, or throws an {@code IllegalArgumentException} with a message for the user. */
    public static PageoutDaemon parse(String marks, int period) {
        Matcher parts = Pattern.compile("(\\d{1,9})[,:](\\d{1,9})|(\\d\\d?(?:\\.\\d+)?)%[,:](\\d\\d?(?:\\.\\d+)?)%")
                .matcher(marks.strip());
        if (!parts.matches()) {
            throw new IllegalArgumentException("'" + marks + "' is not a low and a high mark, such as 8,32 or 1%,3%");
        }
        boolean percent = parts.group(1) == null;
        BigDecimal low = new BigDecimal(parts.group(percent ? 3 : 1));
        BigDecimal high = new BigDecimal(parts.group(percent ? 4 : 2));
        if (low.signum() == 0 || low.compareTo(high) > 0) {
            throw new IllegalArgumentException(
                    "in '" + marks + "' the low mark must be above zero, and no higher than the high one");
        }
        return new PageoutDaemon(new Mark(low, percent), new Mark(high, percent), period);
    }
}
