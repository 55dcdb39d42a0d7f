package pagetrace.internal.analyzer.locality;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import pagetrace.internal.analyzer.input.LoadedTrace;
import pagetrace.internal.analyzer.input.TraceInfo;
import pagetrace.internal.analyzer.store.Attribution;
import pagetrace.internal.analyzer.structure.WorkingSetWindow;
import pagetrace.internal.trace.catalog.GarbageCollection;

/** The working set and the faults in the {@code tau} references before each collection, and in those after it. */
public final class AroundCollections {
    /** A stretch of {@code tau} references. */
    public record Window(int pages, long faults) {}

    /** A window is null if the trace does not hold all of it. */
    public record Effect(
            GarbageCollection collection,
            @Nullable Window before,
            @Nullable Window after) {}

    private record State(int pages, long faults) {}

    private final List<GarbageCollection> collections;
    private final TraceInfo info;

    /** The window's length in this trace's own references, of which a sample has fewer. */
    private final long tau;

    private final WorkingSetWindow workingSet;
    private final long[] starts;
    private final long[] ends;

    /** The numbers of references after which the state is wanted, ascending. */
    private final long[] marks;

    private final Map<Long, State> states = new HashMap<>(Map.of(0L, new State(0, 0)));
    private int nextMark;

    AroundCollections(LoadedTrace trace, Tau length) {
        info = trace.info();
        tau = length.inSample(info);
        workingSet = new WorkingSetWindow(trace.references().pages(), tau);
        collections = info.catalog().collections().stream()
                .sorted(Comparator.comparingLong(GarbageCollection::startMicros))
                .toList();
        starts = positions(trace, GarbageCollection::startMicros);
        ends = positions(trace, collection -> collection.startMicros() + collection.durationMicros());
        marks = IntStream.range(0, starts.length)
                .mapToObj(i -> LongStream.of(starts[i] - tau, starts[i], ends[i], ends[i] + tau))
                .flatMapToLong(four -> four)
                .filter(mark -> mark > 0)
                .sorted()
                .distinct()
                .toArray();
    }

    /** The references on each side. */
    public long tau() {
        return info.scaled(tau);
    }

    /** Called after each reference, with the totals so far. */
    void note(long references, int page, long faults) {
        workingSet.use(page);
        if (nextMark < marks.length && marks[nextMark] == references) {
            states.put(marks[nextMark++], new State(workingSet.size(), faults));
        }
    }

    public List<Effect> effects() {
        return IntStream.range(0, starts.length)
                .mapToObj(i -> new Effect(collections.get(i), window(starts[i] - tau), window(ends[i])))
                .toList();
    }

    private @Nullable Window window(long from) {
        State first = states.get(from);
        State last = states.get(from + tau);
        return first == null || last == null
                ? null
                : new Window((int) info.scaled(last.pages), info.scaled(last.faults - first.faults));
    }

    /** For each collection, the number of references dated before that time of it. */
    private long[] positions(LoadedTrace trace, ToLongFunction<GarbageCollection> time) {
        long[] positions = new long[collections.size()];
        if (trace.attribution() != null) {
            Attribution.Cursor cursor = trace.attribution().cursor();
            IntStream.range(0, positions.length)
                    .boxed()
                    .sorted(Comparator.comparingLong(i -> time.applyAsLong(collections.get(i))))
                    .forEachOrdered(i -> positions[i] = cursor.seek(time.applyAsLong(collections.get(i))));
        }
        return positions;
    }
}
