package pagetrace.internal.analyzer.policy;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;
import pagetrace.internal.analyzer.replay.timeline.TimeUnit;

/**
 * A policy's parameter. A value is a {@code Long} or {@code Double} within the bounds, or a {@code Boolean}, as its
 * default is.
 *
 * @param timing null unless the parameter measures time
 */
public record Parameter(
        String name,
        Object defaultValue,
        long min,
        long max,
        String meaning,
        @Nullable Timing timing) {
    /** How a parameter measures time, and its default for a trace that counts accesses. */
    public record Timing(Kind kind, Object defaultInAccesses) {}

    /** The ways of measuring time. */
    public enum Kind {
        SPAN,
        SPAN_PER_FRAME,
        /** An amount for each unit of time, such as a rate of decay. */
        RATE
    }

    public static final long DEFAULT_TICK = 1_000;
    public static final long DEFAULT_TICK_IN_ACCESSES = 100_000;
    public static final long DEFAULT_SEED = 1;

    static final Parameter TICK = number(
                    "tick", DEFAULT_TICK, 1, Integer.MAX_VALUE, "the time between clock interrupts")
            .timed(Kind.SPAN, DEFAULT_TICK_IN_ACCESSES);
    static final Parameter SEED =
            number("seed", DEFAULT_SEED, Long.MIN_VALUE, Long.MAX_VALUE, "seeds the random choices");

    static Parameter number(String name, long defaultValue, long min, long max, String meaning) {
        return new Parameter(name, defaultValue, min, max, meaning, null);
    }

    static Parameter decimal(String name, double defaultValue, long max, String meaning) {
        return new Parameter(name, defaultValue, 0, max, meaning, null);
    }

    static Parameter flag(String name, boolean defaultValue, String meaning) {
        return new Parameter(name, defaultValue, 0, 1, meaning, null);
    }

    Parameter timed(Kind kind, Object defaultInAccesses) {
        return new Parameter(name, defaultValue, min, max, meaning, new Timing(kind, defaultInAccesses));
    }

    /** A value as a user would write it. */
    public static String format(Object value) {
        return value instanceof Double number
                ? BigDecimal.valueOf(number).stripTrailingZeros().toPlainString()
                : value.toString();
    }

    Object parse(String given) {
        String text = timing == null ? given : TimeUnit.withoutSuffix(given);
        if (defaultValue instanceof Boolean) {
            if (text.equals("true") || text.equals("false")) {
                return Boolean.valueOf(text);
            }
            throw new IllegalArgumentException(name + " must be true or false, not '" + text + "'");
        }
        boolean whole = defaultValue instanceof Long;
        if (text.matches(whole ? "[-+]?\\d+" : "[-+]?(\\d+\\.?\\d*|\\.\\d+)(e[-+]?\\d\\d?)?")) {
            BigDecimal value = new BigDecimal(text);
            if (value.compareTo(BigDecimal.valueOf(min)) >= 0 && value.compareTo(BigDecimal.valueOf(max)) <= 0) {
                return whole ? (Object) value.longValue() : (Object) value.doubleValue();
            }
        }
        String range = min == Long.MIN_VALUE
                ? ""
                : max == Long.MAX_VALUE ? " of " + min + " or more" : " from " + min + " to " + max;
        throw new IllegalArgumentException(
                name + " must be a " + (whole ? "whole " : "") + "number" + range + ", not '" + given + "'");
    }
}
