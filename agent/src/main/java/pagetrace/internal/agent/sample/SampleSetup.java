package pagetrace.internal.agent.sample;

import java.io.File;
import java.io.IOException;
import java.lang.instrument.Instrumentation;
import java.util.Map;
import pagetrace.internal.agent.jvm.HeapLayout;
import pagetrace.internal.agent.jvm.TraceClock;
import pagetrace.internal.agent.jvm.VmStructs;
import pagetrace.internal.agent.options.AgentOptions;
import pagetrace.internal.agent.options.AutoSwitch;
import pagetrace.internal.agent.options.StartException;
import pagetrace.internal.agent.output.HeaderDetails;
import pagetrace.internal.agent.output.TraceFile;
import pagetrace.internal.agent.protection.CollectorWatch;
import pagetrace.internal.agent.protection.HeapRange;
import pagetrace.internal.agent.protection.PageProtection;
import pagetrace.internal.agent.protection.PageWatcher;
import pagetrace.internal.agent.protection.ProcFiles;
import pagetrace.internal.trace.header.Header;

/** Prepares a sampled recording. */
public final class SampleSetup {
    private SampleSetup() {}

    public static SampleRecorder open(File jar, Instrumentation instrumentation, AgentOptions options, boolean attached)
            throws StartException, IOException, ReflectiveOperationException {
        HeapLayout layout = HeapLayout.ofThisJvm();
        HeapRange heap;
        try {
            heap = PageProtection.obtain(jar, options, layout, attached);
        } catch (StartException e) {
            throw refusal(e.getMessage());
        }
        SamplePlan plan = SamplePlan.of(options, layout.maxHeapBytes(), ProcFiles.spareMappings(), heap.views());
        JavaThreads threads = new JavaThreads(new VmStructs());
        TraceClock clock = TraceClock.startingNow();
        Map<String, String> details = HeaderDetails.of(options, layout, attached);
        if (options.collector() == AutoSwitch.FALSE) {
            details.put(Header.COLLECTOR_MISSING, CollectorWatch.TURNED_OFF);
        }
        TraceFile file = TraceFile.create(
                options, new Header(PageWatcher.PAGE_BYTES, plan.window(), clock.start(), details, false, true));
        EventWriter events = new EventWriter(file.writer(), clock, plan, threads, layout.collector(), heap, options);
        return new SampleRecorder(options, plan, clock, file, events, new Triggers(instrumentation, options));
    }

    static StartException refusal(String reason) {
        return StartException.failure("cannot use sample: " + reason + "; leave the option out to record with probes");
    }
}
