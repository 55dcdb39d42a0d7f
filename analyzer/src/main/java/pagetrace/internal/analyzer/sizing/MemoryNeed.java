package pagetrace.internal.analyzer.sizing;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import pagetrace.internal.analyzer.comparison.DefaultSizes;
import pagetrace.internal.analyzer.comparison.Device;
import pagetrace.internal.analyzer.comparison.ScaledReplay;
import pagetrace.internal.analyzer.input.LoadedTrace;
import pagetrace.internal.analyzer.input.TraceInfo;
import pagetrace.internal.analyzer.policy.PolicyChoice;
import pagetrace.internal.analyzer.policy.PolicyParser;
import pagetrace.internal.analyzer.replay.Sweep;
import pagetrace.internal.analyzer.replay.manager.ManagerSettings;
import pagetrace.internal.analyzer.replay.memory.Counts;
import pagetrace.internal.analyzer.store.References;
import pagetrace.internal.trace.header.Fact;

/**
 * How much memory a trace's heap needs.
 *
 * @param withoutSwapBytes the pages that must be resident if none can be paged out
 * @param offHeapBytes the pages touched outside the heap, which no other figure includes
 * @param time null if it is not known, and then nothing is said about swap
 * @param withSwap for each device asked about
 */
public record MemoryNeed(
        HeapUse heap,
        long withoutSwapBytes,
        long offHeapBytes,
        double slowdown,
        @Nullable UntracedTime time,
        List<WithSwap> withSwap) {
    /** The search stops once it has the size to within one part in this many. */
    private static final int PRECISION = 200;

    /** A recording lacks up to this share of the pages that the JVM touches. */
    private static final double UNSEEN_SHARE = 0.03;

    /**
     * With probes, the size at which eden comes to fit is up to this much too small. Missing it would bring back all of
     * allocation's faults.
     */
    private static final double PROBES_MARGIN = 0.1;

    private static final PolicyChoice LRU = PolicyParser.DEFAULTS.parse("lru");

    /**
     * The least memory in which waiting for a device stays within the slowdown.
     *
     * @param counts LRU's in that memory
     * @param waitSeconds beyond the first touches, which a program pays for in any memory
     * @param atMost whether this is the smallest memory that the trace can judge, so that less may do
     */
    public record WithSwap(Device device, long bytes, Counts counts, double waitSeconds, boolean atMost) {}

    public static MemoryNeed of(LoadedTrace trace, List<Device> devices, double slowdown, @Nullable UntracedTime time)
            throws InterruptedException {
        TraceInfo info = trace.info();
        BitSet heapPages = HeapPages.of(trace);
        int pages = (int) info.scaled(heapPages.cardinality());
        int others = trace.references().pages() - heapPages.cardinality();
        List<WithSwap> withSwap = new ArrayList<>();
        if (time != null && pages > 0) {
            try (References part = others == 0 ? null : trace.references().only(heapPages)) {
                Search search = new Search(
                        new ScaledReplay(info, part == null ? trace.references() : part), pages, new HashMap<>());
                for (Device device : devices) {
                    withSwap.add(search.least(device, slowdown * time.seconds()));
                }
            }
        }
        HeapUse heap = HeapUse.of(info);
        // Pages in use are resident whether or not the recording saw them touched.
        return new MemoryNeed(
                heap,
                Math.max((long) withUnseen(pages, info) * info.pageSize(), heap.mostUsedBytes()),
                info.scaled(others) * info.pageSize(),
                slowdown,
                time,
                withSwap);
    }

    private static int withUnseen(int pages, TraceInfo trace) {
        return trace.knows(Fact.THREADS_AND_TIMES) ? (int) Math.ceil(pages * (1 + UNSEEN_SHARE)) : pages;
    }

    /** Bisects, which is sound because LRU never waits longer in more memory. */
    private record Search(ScaledReplay replay, int pages, Map<Integer, Counts> known) {
        WithSwap least(Device device, double allowedSeconds) throws InterruptedException {
            int floor = DefaultSizes.leastAccurate(pages, replay.trace().window());
            int tooFew = floor - 1;
            int enough = pages;
            while (enough - tooFew > Math.max(1, enough / PRECISION)) {
                int middle = (tooFew + enough) >>> 1;
                if (waitSeconds(device, middle) <= allowedSeconds) {
                    enough = middle;
                } else {
                    tooFew = middle;
                }
            }
            TraceInfo trace = replay.trace();
            int frames = !trace.recordedByProbes()
                    ? withUnseen(enough, trace)
                    : Math.min(withUnseen(pages, trace), (int) Math.ceil(enough * (1 + PROBES_MARGIN)));
            return new WithSwap(
                    device,
                    (long) frames * replay.trace().pageSize(),
                    counts(frames),
                    waitSeconds(device, frames),
                    tooFew < floor && floor > 1);
        }

        private double waitSeconds(Device device, int frames) throws InterruptedException {
            int pageSize = replay.trace().pageSize();
            return device.waitSeconds(counts(frames), pageSize) - device.waitSeconds(counts(pages), pageSize);
        }

        private Counts counts(int frames) throws InterruptedException {
            if (!known.containsKey(frames)) {
                Sweep.Cell cell = new Sweep.Cell(LRU, frames);
                known.put(
                        frames,
                        replay.run(Set.of(cell), new Sweep.Settings(ManagerSettings.NONE, 0, 1), unused -> {})
                                .get(cell));
            }
            return requireNonNull(known.get(frames));
        }
    }
}
