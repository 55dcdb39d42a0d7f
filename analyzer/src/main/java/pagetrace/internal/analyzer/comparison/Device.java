package pagetrace.internal.analyzer.comparison;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import pagetrace.internal.analyzer.policy.Parameter;
import pagetrace.internal.analyzer.replay.memory.Count;
import pagetrace.internal.analyzer.replay.memory.Counts;

/**
 * The cost model: where evicted pages go, and how long a program waits for them. Times are in microseconds, and rates
 * in MB/s, which is bytes a microsecond.
 *
 * @param fileBacked whether a first touch is a read, and not a zero fill
 */
public record Device(String name, Map<String, Double> figures, boolean fileBacked) implements Serializable {
    private static final String READ = "read";
    private static final String WRITE = "write";
    private static final String READ_RATE = "read-rate";
    private static final String WRITE_RATE = "write-rate";
    private static final String TRAP = "trap";
    private static final String ZERO_RATE = "zero-rate";
    private static final Map<String, Double> MICROS = Map.of("ns", 1e-3, "us", 1.0, "ms", 1e3, "s", 1e6);

    /** Parses {@code ssd} or {@code disk:read=12ms:write-rate=80}, or throws an {@code IllegalArgumentException} for the user. */
    public static Device parse(String text, boolean fileBacked) {
        String[] parts = text.strip().toLowerCase(Locale.ROOT).split(":", -1);
        Map<String, Double> figures = switch (parts[0]) {
            case "disk" -> preset(8_000, 8_000, 150, 150);
            case "ssd" -> preset(100, 200, 500, 400);
            case "nvme" -> preset(20, 30, 3_000, 2_000);
            case "zram" -> preset(1, 1, 2_000, 500);
            default ->
                throw new IllegalArgumentException(
                        "unknown device '" + parts[0] + "'; there are disk, ssd, nvme and zram");
        };
        for (int i = 1; i < parts.length; i++) {
            String[] pair = parts[i].split("=", 2);
            if (!figures.containsKey(pair[0])) {
                throw new IllegalArgumentException(
                        "a device has no figure '" + pair[0] + "'; it has " + String.join(", ", figures.keySet()));
            }
            figures.put(pair[0], figure(pair[0], pair.length == 2 ? pair[1] : ""));
        }
        return new Device(parts[0], Collections.unmodifiableMap(figures), fileBacked);
    }

    public static boolean isRate(String figure) {
        return figure.endsWith("-rate");
    }

    /** Background writes and swap prefetches cost no waiting. Pages read ahead add their transfer to the fault's. */
    public double waitSeconds(Counts counts, int pageSize) {
        double transfer = pageSize / get(READ_RATE);
        double firstTransfer = fileBacked ? transfer : pageSize / get(ZERO_RATE);
        long reads = counts.pageReads() + (fileBacked ? counts.firstTouches() : 0);
        double micros = (counts.faults() + counts.get(Count.SOFT_FAULTS)) * get(TRAP)
                + reads * get(READ)
                + (counts.pageReads() + counts.get(Count.READ_AHEAD_AGAIN)) * transfer
                + (counts.firstTouches() + counts.get(Count.READ_AHEAD_FRESH)) * firstTransfer
                + counts.get(Count.DEAD_FAULTS) * (pageSize / get(ZERO_RATE))
                + counts.get(Count.WAITED_WRITES) * (get(WRITE) + pageSize / get(WRITE_RATE));
        return micros / 1e6;
    }

    /** As {@link #parse} takes it, with every figure. */
    public String specification() {
        return name
                + figures.entrySet().stream()
                        .map(figure -> ":" + figure.getKey() + "=" + Parameter.format(figure.getValue())
                                + (isRate(figure.getKey()) ? "" : "us"))
                        .collect(Collectors.joining());
    }

    private double get(String figure) {
        return requireNonNull(figures.get(figure));
    }

    private static Map<String, Double> preset(double read, double write, double readRate, double writeRate) {
        Map<String, Double> figures = new LinkedHashMap<>();
        figures.put(READ, read);
        figures.put(WRITE, write);
        figures.put(READ_RATE, readRate);
        figures.put(WRITE_RATE, writeRate);
        figures.put(TRAP, 1.0);
        figures.put(ZERO_RATE, 10_000.0);
        return figures;
    }

    private static double figure(String name, String text) {
        Matcher parts = Pattern.compile("(\\d{1,12}(?:\\.\\d{1,9})?)([a-z]*)").matcher(text);
        if (parts.matches()) {
            double number = Double.parseDouble(parts.group(1));
            Double unit = MICROS.get(parts.group(2));
            if (isRate(name) ? number > 0 && parts.group(2).isEmpty() : unit != null || number == 0) {
                return unit == null ? number : number * unit;
            }
        }
        throw new IllegalArgumentException(name + " must be "
                + (isRate(name) ? "a rate in MB/s above zero, such as 500" : "a time, such as 500ns, 80us or 8ms")
                + ", not '" + text + "'");
    }
}
