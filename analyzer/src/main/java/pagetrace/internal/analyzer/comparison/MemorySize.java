package pagetrace.internal.analyzer.comparison;

import java.io.Serializable;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import pagetrace.internal.trace.option.Sizes;

/** A size of memory as the user gave it, which becomes frames once the trace is known. */
public interface MemorySize extends Serializable {
    int MAX_SIZES = 100_000;

    /** Throws an {@code IllegalArgumentException}, with a message for the user, if that is less than one. */
    int frames(int pages, int pageSize);

    /** Parses {@code 8}, the range {@code 3-12}, or {@code 100-1000/50} with a step. */
    static List<MemorySize> parseFrames(String text) {
        Matcher range = Pattern.compile("(\\d+)(?:-|\\.\\.)(\\d+)(?:/(\\d+))?").matcher(text.strip());
        boolean isRange = range.matches();
        int from = count(isRange ? range.group(1) : text);
        int to = isRange ? count(range.group(2)) : from;
        int step = isRange && range.group(3) != null ? count(range.group(3)) : 1;
        if (to < from || (to - from) / step >= MAX_SIZES) {
            throw new IllegalArgumentException("'" + text + "' is not an ascending range of at most " + MAX_SIZES
                    + " sizes; a step is written as 100-1000/50");
        }
        return IntStream.rangeClosed(0, (to - from) / step)
                .<MemorySize>mapToObj(i -> (pages, pageSize) -> from + i * step)
                .toList();
    }

    /** Parses {@code 64m}, or {@code 25%} of the footprint, which is rounded up to a whole page. */
    static MemorySize parseMemory(String text) {
        String size = text.strip();
        if (size.endsWith("%")) {
            BigDecimal percent = size.matches("\\d{1,6}(\\.\\d+)?%")
                    ? new BigDecimal(size.substring(0, size.length() - 1))
                    : BigDecimal.ZERO;
            if (percent.signum() == 0) {
                throw new IllegalArgumentException("'" + text + "' is not a share above zero, such as 25%");
            }
            return (pages, pageSize) -> capped(percent.multiply(BigDecimal.valueOf(pages, 2))
                    .setScale(0, RoundingMode.CEILING)
                    .longValue());
        }
        long bytes = Sizes.parse(size);
        return (pages, pageSize) -> {
            if (bytes < pageSize) {
                throw new IllegalArgumentException("--memory " + text + " is less than one page of "
                        + Sizes.format(pageSize) + "; add a unit, as in 64m, or use --frames");
            }
            return capped(bytes / pageSize);
        };
    }

    /** In ascending order, and each once. */
    static List<Integer> resolve(List<MemorySize> sizes, int pages, int pageSize) {
        return sizes.stream()
                .map(size -> size.frames(pages, pageSize))
                .distinct()
                .sorted()
                .toList();
    }

    private static int count(String text) {
        BigInteger frames = text.strip().matches("\\d+") ? new BigInteger(text.strip()) : BigInteger.ZERO;
        if (frames.signum() == 0 || frames.bitLength() > 31) {
            throw new IllegalArgumentException(
                    "'" + text + "' is not a number of frames from 1 to " + Integer.MAX_VALUE);
        }
        return frames.intValue();
    }

    private static int capped(long frames) {
        return (int) Math.min(frames, Integer.MAX_VALUE);
    }
}
