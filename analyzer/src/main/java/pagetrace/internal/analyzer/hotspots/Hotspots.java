package pagetrace.internal.analyzer.hotspots;

import java.util.List;
import java.util.function.Function;
import java.util.function.LongConsumer;
import pagetrace.internal.analyzer.comparison.ScaledReplay;
import pagetrace.internal.analyzer.comparison.WindowEffect;
import pagetrace.internal.analyzer.input.LoadedTrace;
import pagetrace.internal.analyzer.input.RecordingInfo;
import pagetrace.internal.analyzer.input.TraceInfo;
import pagetrace.internal.analyzer.policy.PolicyChoice;
import pagetrace.internal.analyzer.replay.ObservedPolicy;
import pagetrace.internal.analyzer.replay.Sweep;
import pagetrace.internal.analyzer.replay.manager.ManagerSettings;
import pagetrace.internal.analyzer.replay.memory.Counts;
import pagetrace.internal.analyzer.replay.timeline.PreparedTrace;
import pagetrace.internal.trace.catalog.Catalog;
import pagetrace.internal.trace.catalog.Origin;

/** One simulation of a trace from the agent, with its counts divided among those who caused them. */
public final class Hotspots {
    private final PolicyChoice policy;
    private final int frames;
    private final TraceInfo info;
    private final RecordingInfo recording;
    private final Catalog catalog;
    private final Application application;
    private final OriginNames names;
    private final long[] threads;
    private final FaultAttributor attributor;
    private final boolean dependsOnWindow;

    /** The trace must have its attribution. The globs are as {@link Application} takes them. */
    public Hotspots(
            LoadedTrace trace,
            PolicyChoice policy,
            int frames,
            long warmup,
            List<String> globs,
            LongConsumer progress) {
        recording = trace.info().recording();
        this.policy = policy;
        this.frames = frames;
        info = trace.info();
        catalog = recording.catalog();
        application = Application.of(recording, globs);
        names = new OriginNames(catalog, application);
        long[] ids = recording.threads().keySet().stream()
                .mapToLong(Long::longValue)
                .sorted()
                .toArray();
        threads = ids;
        int origins = catalog.origins().size();
        ScaledReplay scaledReplay = ScaledReplay.of(trace);
        long skipped = scaledReplay.warmup(warmup);
        ObservedPolicy<FaultAttributor> observed = new ObservedPolicy<>(
                scaledReplay.shrunk(policy),
                (real, memory) -> new FaultAttributor(real, memory, trace, origins, ids, skipped));
        try (PreparedTrace prepared = new PreparedTrace(trace.references())) {
            Counts counts = new Sweep(prepared, new Sweep.Settings(ManagerSettings.NONE, skipped, 1))
                    .simulate(
                            new Sweep.Cell(observed, scaledReplay.frames(frames)),
                            trace.references().size(),
                            progress);
            dependsOnWindow = WindowEffect.of(List.of(trace)).moves(policy, frames, counts);
        }
        attributor = observed.watcher();
    }

    public PolicyChoice policy() {
        return policy;
    }

    public int frames() {
        return frames;
    }

    public long memoryBytes() {
        return (long) frames * info.pageSize();
    }

    public boolean dependsOnWindow() {
        return dependsOnWindow;
    }

    public Application application() {
        return application;
    }

    /** Most faults first. They sum to what {@code analyze} gives, but for the rounding of estimates. */
    public List<HotspotRow> rows(Grouping grouping) {
        List<HotspotRow> rows = switch (grouping) {
            case THREAD -> attributor.byThread.rows(key -> catalog.threadLabel(threads[key]));
            case ALLOCATION -> AllocationRows.of(recording, attributor.byOrigin, names);
            default -> attributor.byOrigin.rows(origin -> names.of(origin, grouping));
        };
        return rows.stream().map(row -> row.scaled(info)).toList();
    }

    /** The rows of a grouping of the caller's own. */
    public List<HotspotRow> rowsBy(Function<Origin, String> name) {
        return attributor.byOrigin.rows(origin -> name.apply(catalog.origins().get(origin))).stream()
                .map(row -> row.scaled(info))
                .toList();
    }

    List<HotspotRow> stableSites() {
        return attributor.byOrigin.rows(names::stableSite);
    }
}
