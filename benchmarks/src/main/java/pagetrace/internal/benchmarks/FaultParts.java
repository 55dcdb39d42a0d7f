package pagetrace.internal.benchmarks;

import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import pagetrace.internal.analyzer.hotspots.HotspotRow;
import pagetrace.internal.analyzer.hotspots.Hotspots;
import pagetrace.internal.trace.catalog.Origin;

/**
 * The faults of one run on the heap, as the real pager counts them or as a trace predicts them.
 *
 * @param classes the program's faults on objects that exist already
 */
record FaultParts(Map<Part, Long> parts, Map<String, Long> classes) {
    /** A first class leads clearly if it has this many times the faults of the second. */
    private static final double CLEAR_LEAD = 1.5;

    /** An array's length counts as a part of its header. */
    enum Part {
        HEADER,
        FIELD,
        ELEMENT,
        ALLOCATION,
        COLLECTOR,
        UNKNOWN
    }

    /** Pages off the heap are left out, since the real pager does not close them. */
    static FaultParts of(Hotspots hotspots) {
        Map<Part, Long> parts = new EnumMap<>(Part.class);
        Map<String, Long> classes = new HashMap<>();
        for (HotspotRow row : hotspots.rowsBy(origin -> partOf(origin) + " " + origin.objectClass(), Set.of())) {
            String[] words = row.name().split(" ", 2);
            Part part = Part.valueOf(words[0]);
            if (!words[1].equals(Origin.OFF_HEAP)) {
                parts.merge(part, row.faults(), Long::sum);
                if (part.compareTo(Part.ALLOCATION) < 0) {
                    classes.merge(withoutAddress(words[1]), row.faults(), Long::sum);
                }
            }
        }
        return new FaultParts(parts, classes);
    }

    private static Part partOf(Origin origin) {
        boolean array = origin.objectClass().endsWith("[]");
        return switch (origin.site().kind()) {
            case HEADER, LENGTH -> Part.HEADER;
            case FIELD, STATIC_FIELD, ELEMENT, BULK, INDIRECT -> array ? Part.ELEMENT : Part.FIELD;
            case ALLOCATION -> Part.ALLOCATION;
            case COLLECTOR -> Part.COLLECTOR;
            case TRAP, OTHER -> Part.UNKNOWN;
        };
    }

    /** A lambda's class has another number and address in each run. */
    static String withoutAddress(String className) {
        return className.replaceFirst("(\\$\\d+)?[/+]0x\\p{XDigit}+", "");
    }

    long of(Part part) {
        return parts.getOrDefault(part, 0L);
    }

    long all() {
        return sum(parts);
    }

    /** The share of the faults on existing objects that have a class. */
    double named() {
        return (double) sum(classes) / (double) (sum(classes) + of(Part.UNKNOWN));
    }

    double share(String className) {
        return (double) classes.getOrDefault(className, 0L) / (double) sum(classes);
    }

    /** The sum, over the classes, of the smaller of their two shares: 1 if all shares agree. */
    double overlap(FaultParts other) {
        return classes.keySet().stream()
                .mapToDouble(name -> Math.min(share(name), other.share(name)))
                .sum();
    }

    /** Most faults first. */
    List<String> ranking() {
        return classes.keySet().stream()
                .sorted(Comparator.comparingDouble(this::share).reversed())
                .toList();
    }

    boolean firstLeadsClearly() {
        List<String> ranking = ranking();
        return ranking.size() == 1 || share(ranking.get(0)) >= CLEAR_LEAD * share(ranking.get(1));
    }

    private static long sum(Map<?, Long> counts) {
        return counts.values().stream().mapToLong(Long::longValue).sum();
    }
}
