package pagetrace.internal.analyzer.findings;

import pagetrace.internal.analyzer.comparison.DefaultSizes;
import pagetrace.internal.analyzer.comparison.FaultCurve;
import pagetrace.internal.analyzer.input.TraceInfo;
import pagetrace.internal.analyzer.message.Text;

/** Where more memory stops helping, from LRU's exact curve. */
public final class CurveFindings {
    /** The faults have levelled off once at most one remains for every ten pages, apart from first touches. */
    private static final int PAGES_PER_FAULT = 10;

    /** From this share of the footprint on, the curve has no knee worth the name. */
    private static final double NEARLY_ALL = 0.9;

    private CurveFindings() {}

    public static String knee(FaultCurve lru, TraceInfo trace) {
        int floor = DefaultSizes.leastAccurate(trace.pages(), trace.window());
        int knee = Math.min(
                trace.pages(), Math.max(floor, lru.framesFor(lru.firstTouches() + trace.pages() / PAGES_PER_FAULT)));
        String size = Text.memory(knee, trace.pageSize());
        if (knee > floor && knee >= NEARLY_ALL * trace.pages()) {
            return "There is no knee: LRU's faults keep falling until memory holds "
                    + (knee == trace.pages()
                            ? "the whole footprint, " + size
                            : size + ", " + Text.percent(knee, trace.pages()) + " of the footprint")
                    + ".";
        }
        long left = lru.faults(knee) - lru.firstTouches();
        return "Faults level off at "
                + (knee == floor
                        ? size + " or below"
                        : "about " + size + ", " + Text.percent(knee, trace.pages()) + " of the footprint")
                + ": there LRU has "
                + (left == 0
                        ? "only first-touch faults."
                        : "only " + Text.count(left, "fault") + " beside the " + Text.number(lru.firstTouches())
                                + " first touches.");
    }
}
