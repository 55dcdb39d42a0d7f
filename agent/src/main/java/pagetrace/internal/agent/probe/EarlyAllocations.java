package pagetrace.internal.agent.probe;

import jdk.internal.vm.annotation.DontInline;
import jdk.internal.vm.annotation.ForceInline;

/** Stands in for {@link Allocations} while the recording waits for its start. It takes samples, and makes no records. */
public final class EarlyAllocations {
    private EarlyAllocations() {}

    @ForceInline
    public static void announce(int site) {
        ThreadTracer tracer = ThreadTracers.waiting();
        if (tracer != null) {
            Allocations.push(tracer.fastState(), site);
        }
    }

    @ForceInline
    public static void object(Object object, int fallbackSite) {
        ThreadTracer tracer = ThreadTracers.waiting();
        if (tracer != null && !countUnlessSample(object, tracer.fastState())) {
            sampleObject(object, fallbackSite, tracer);
        }
    }

    @ForceInline
    public static void array(Object array, int site) {
        ThreadTracer tracer = ThreadTracers.waiting();
        if (tracer != null && !countUnlessSample(array, tracer.fastState())) {
            tracer.mayBeSample(array, Heap.sizeOf(array), site);
        }
    }

    public static void arrays(Object array, int dimensions, int site) {
        array(array, site);
        if (dimensions > 1) {
            for (Object row : (Object[]) array) {
                arrays(row, dimensions - 1, site);
            }
        }
    }

    @ForceInline
    private static boolean countUnlessSample(Object object, FastPathState fastState) {
        long size = Heap.sizeOf(object);
        if (size > fastState.untilSample) {
            return false;
        }
        fastState.untilSample -= size;
        return true;
    }

    @DontInline
    private static void sampleObject(Object object, int fallbackSite, ThreadTracer tracer) {
        tracer.mayBeSample(object, Heap.sizeOf(object), Allocations.siteOf(object, fallbackSite, tracer));
    }
}
