package pagetrace.internal.analyzer.locality;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import pagetrace.internal.analyzer.hotspots.OriginNames;
import pagetrace.internal.analyzer.input.LoadedTrace;
import pagetrace.internal.analyzer.input.ReferenceCursor;
import pagetrace.internal.trace.catalog.Origin;
import pagetrace.internal.trace.catalog.Site;
import pagetrace.internal.trace.header.Fact;

/** The classes of a trace's objects, numbered densely. A trace that probes did not record has one, with no name. */
final class ObjectClasses {
    private final List<String> names = new ArrayList<>();
    private final int[] byOrigin;
    private final BitSet allocating = new BitSet();

    ObjectClasses(LoadedTrace trace) {
        List<Origin> origins =
                trace.info().knows(Fact.CLASSES) ? trace.info().catalog().origins() : List.of();
        Map<String, Integer> numbers = new HashMap<>();
        byOrigin = new int[Math.max(1, origins.size())];
        for (int i = 0; i < origins.size(); i++) {
            byOrigin[i] = numbers.computeIfAbsent(OriginNames.className(origins.get(i)), name -> {
                names.add(name);
                return names.size() - 1;
            });
            allocating.set(i, origins.get(i).site().kind() == Site.Kind.ALLOCATION);
        }
    }

    /** Empty without attribution. */
    List<String> names() {
        return names;
    }

    int of(ReferenceCursor record) {
        return names.isEmpty() ? 0 : byOrigin[record.origin()];
    }

    boolean allocates(ReferenceCursor record) {
        return record.write() && allocating.get(record.origin());
    }
}
