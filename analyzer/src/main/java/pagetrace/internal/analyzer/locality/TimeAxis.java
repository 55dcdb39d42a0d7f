package pagetrace.internal.analyzer.locality;

import pagetrace.internal.analyzer.input.LoadedTrace;
import pagetrace.internal.analyzer.input.ReferenceCursor;
import pagetrace.internal.analyzer.store.Attribution;

/**
 * A trace's length in equal slices: of microseconds if it has times, and else of references.
 *
 * @param start the time or position of the first reference
 */
public record TimeAxis(boolean timed, long start, long step, int slices) {
    static TimeAxis of(LoadedTrace trace, int most) {
        Attribution attribution = trace.attribution();
        long first = 0;
        long last = trace.references().size() - 1;
        boolean timed = false;
        if (attribution != null) {
            Attribution.Cursor cursor = attribution.cursor();
            cursor.moveTo(0);
            long begin = cursor.micros();
            cursor.moveTo(last);
            timed = cursor.micros() > begin;
            first = timed ? begin : first;
            last = timed ? cursor.micros() : last;
        }
        // The agent's clock ticks each millisecond, so finer slices would only show its ticks.
        long step = Math.max(timed ? 2_000 : 1, (last - first) / most + 1);
        return new TimeAxis(timed, first, step, (int) ((last - first) / step) + 1);
    }

    int slice(ReferenceCursor record) {
        long at = ((timed ? record.micros() : record.position()) - start) / step;
        return (int) Math.max(0, Math.min(slices - 1, at));
    }

    /** The end of the slice, in seconds since the trace's start or in references. */
    public double end(int slice) {
        return (start + (slice + 1) * step) / (timed ? 1e6 : 1);
    }
}
