package pagetrace.internal.agent;

import java.io.File;
import java.io.IOException;
import java.lang.instrument.Instrumentation;
import java.lang.instrument.UnmodifiableClassException;
import org.jspecify.annotations.Nullable;
import pagetrace.internal.agent.gc.CollectionSources;
import pagetrace.internal.agent.gc.PauseLog;
import pagetrace.internal.agent.install.AddressCheck;
import pagetrace.internal.agent.install.ProbeInstaller;
import pagetrace.internal.agent.jvm.HeapLayout;
import pagetrace.internal.agent.jvm.HugeMethods;
import pagetrace.internal.agent.jvm.NativeLibrary;
import pagetrace.internal.agent.jvm.SetUpGarbage;
import pagetrace.internal.agent.options.AgentOptions;
import pagetrace.internal.agent.options.StartException;
import pagetrace.internal.agent.output.AllocationSamples;
import pagetrace.internal.agent.output.ProbeRecorder;
import pagetrace.internal.agent.output.RecordingSession;
import pagetrace.internal.agent.protection.CollectorWatch;
import pagetrace.internal.agent.transform.ClassSource;
import pagetrace.internal.agent.transform.ProbeSwitch;
import pagetrace.internal.agent.transform.ProbedClasses;
import pagetrace.internal.trace.option.AttachAnswer;

/** Installs the probe classes once for this JVM, and starts each of the recordings that use them. */
final class ProbeInstallation {
    private final File jar;
    private final Instrumentation instrumentation;
    private final HeapLayout layout;
    private final AgentOptions first;
    private final ProbeInstaller.Installed agent;
    private final HugeMethods hugeMethods = HugeMethods.ofThisJvm();
    private final @Nullable PauseLog pauses;
    private final ProbeSwitch probeSwitch;

    private ProbeInstallation(File jar, Instrumentation instrumentation, AgentOptions options)
            throws StartException, IOException, ReflectiveOperationException {
        this.instrumentation = instrumentation;
        this.jar = jar;
        first = options;
        layout = HeapLayout.ofThisJvm();
        agent = ProbeInstaller.install(jar, instrumentation, layout, options);
        AddressCheck.ofProbes(instrumentation, layout).run();
        pauses = NativeLibrary.load(jar, options) == null ? PauseLog.prepare(layout) : null;
        probeSwitch = new ProbeSwitch(instrumentation, agent.probeClass());
    }

    static ProbeInstallation install(File jar, Instrumentation instrumentation, AgentOptions options)
            throws StartException, IOException, ReflectiveOperationException {
        if (ProbeInstaller.installed()) {
            throw StartException.failure("an earlier agent could not start in this JVM, and no other can now");
        }
        return new ProbeInstallation(jar, instrumentation, options);
    }

    RecordingSession record(AgentOptions options, Request request)
            throws StartException, InterruptedException, IOException, ReflectiveOperationException,
                    UnmodifiableClassException {
        if (options.window() != first.window() || options.pageSize() != first.pageSize()) {
            throw StartException.usage("this JVM's probes were compiled for window=" + first.window()
                    + " and page-size=" + first.pageSize() + ", which cannot change until it restarts");
        }
        ClassSource source = new ClassSource(options, layout, agent.build());
        ProbeRecorder recorder = ProbeRecorder.open(
                options,
                layout,
                request.attached(),
                CollectorWatch.prepare(jar, options, layout, request.attached()),
                AllocationSamples.whyImpossible(options, layout));
        ProbedClasses classes = new ProbedClasses(instrumentation, source, agent, hugeMethods, recorder.remarks());
        ProbeMaintenance maintenance = new ProbeMaintenance(instrumentation, classes, probeSwitch, request);
        try {
            maintenance.start();
            recorder.watch(CollectionSources.start(pauses, layout, recorder.clock(), recorder.remarks()));
            probeSwitch.setEmpty(options.waits());
            classes.install();
            if (!request.attached()) {
                SetUpGarbage.collect(layout);
            }
        } catch (Throwable problem) {
            recorder.abandon(problem);
            maintenance.installed();
            classes.uninstall();
            throw problem;
        }
        maintenance.installed();
        request.answer(AttachAnswer.of(AttachAnswer.State.RECORDING, recorder.path()));
        recorder.start(maintenance, options.waits() ? maintenance.thread() : null);
        return recorder;
    }
}
