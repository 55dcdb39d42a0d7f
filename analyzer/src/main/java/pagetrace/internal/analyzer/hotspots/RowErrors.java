package pagetrace.internal.analyzer.hotspots;

import it.unimi.dsi.fastutil.longs.Long2IntMap;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import pagetrace.internal.analyzer.input.LoadedTrace;
import pagetrace.internal.analyzer.replay.memory.Counts;
import pagetrace.internal.analyzer.replay.memory.FaultRange;

/**
 * Tells how far a row's faults may be off in a trace by page traps. The agent watches one page of each stretch of the heap,
 * so the differences between the faults of neighbouring watched pages show how much it mattered which page it took. That
 * is the successive-difference estimator for systematic samples (Wolter, Introduction to Variance Estimation). The error
 * of the total is added, since the other pages decide when a row's are evicted.
 */
final class RowErrors {
    /** Wider than the normal distribution's 1.96, since a row's variance is itself an estimate from few pages. */
    private static final double DEVIATIONS = 2.5;

    /** A row is rough if the choice of pages alone may make its faults more than this many times the estimate. */
    private static final double ROUGH_FACTOR = 4;

    private final double rate;
    private final double totalError;

    /** By dense page: its place among the watched pages, in the order of their addresses. */
    private final int[] places;

    /** The counts are the estimates for the whole trace, with their range. */
    RowErrors(LoadedTrace trace, Counts total) {
        rate = trace.info().sampleRate();
        FaultRange range = total.faultRange();
        totalError = range == null || range.low() == 0 ? 0 : Math.log((double) total.faults() / (double) range.low());
        int[] byAddress = IntStream.range(0, trace.references().pages())
                .boxed()
                .sorted(Comparator.comparingLong(trace.references()::number))
                .mapToInt(Integer::intValue)
                .toArray();
        places = new int[byAddress.length];
        for (int place = 0; place < byAddress.length; place++) {
            places[byAddress[place]] = place;
        }
    }

    /** For each name that has faults: the variance of their number in the sample. */
    Map<String, Double> variances(CountsByKey counts, IntFunction<String> names) {
        Map<Integer, String> namesByKey = new HashMap<>();
        Map<String, Map<Integer, Long>> faultsByPlace = new HashMap<>();
        for (Long2IntMap.Entry entry : counts.faultsByKeyAndPage().long2IntEntrySet()) {
            String name = namesByKey.computeIfAbsent((int) (entry.getLongKey() >>> Integer.SIZE), names::apply);
            faultsByPlace
                    .computeIfAbsent(name, unused -> new HashMap<>())
                    .merge(places[(int) entry.getLongKey()], (long) entry.getIntValue(), Long::sum);
        }
        Map<String, Double> variances = new HashMap<>();
        faultsByPlace.forEach((name, faults) -> variances.put(name, variance(faults)));
        return variances;
    }

    /** Half the sum of the squared differences between neighbours, multiplied out. */
    private double variance(Map<Integer, Long> faults) {
        double sum = 0;
        for (Map.Entry<Integer, Long> page : faults.entrySet()) {
            sum += (double) page.getValue() * (double) (page.getValue() - faults.getOrDefault(page.getKey() + 1, 0L));
        }
        return sum * (1 - rate);
    }

    /** The total's error does not count. It is large where the faults fall steeply with memory, and is the same for all rows. */
    boolean isRough(long faults, FaultRange range) {
        return (double) range.high() > Math.exp(Math.hypot(Math.log(ROUGH_FACTOR), totalError)) * (double) faults;
    }

    /** Errors are taken as factors, as those of totals are. A row without faults may have had them on pages in between. */
    FaultRange range(long faultsInSample, double variance) {
        double deviation = faultsInSample == 0 ? 0 : Math.sqrt(variance) / (double) faultsInSample;
        double factor = Math.exp(Math.hypot(DEVIATIONS * deviation, totalError));
        double estimate = (double) faultsInSample / rate;
        return new FaultRange(
                Math.round(estimate / factor), Math.round(estimate * factor + DEVIATIONS * (1 / rate - 1)));
    }
}
