package pagetrace.internal.agent.transform;

import java.lang.instrument.ClassDefinition;
import java.lang.instrument.Instrumentation;
import java.lang.instrument.UnmodifiableClassException;
import pagetrace.internal.agent.probe.Probe;
import pagetrace.internal.agent.rewrite.EmptyProbes;

/**
 * Swaps the probes' one class between empty bodies and real ones. The JVM then drops the compiled code that has inlined the
 * old ones, even in the midst of a loop, so no class of the application has to change.
 */
public final class ProbeSwitch {
    private final Instrumentation instrumentation;
    private final byte[] real;
    private volatile boolean empty;

    public ProbeSwitch(Instrumentation instrumentation, byte[] real) {
        this.instrumentation = instrumentation;
        this.real = real;
    }

    public boolean isEmpty() {
        return empty;
    }

    public synchronized void makeEmpty(boolean samplesAllocations)
            throws ClassNotFoundException, UnmodifiableClassException {
        instrumentation.redefineClasses(new ClassDefinition(Probe.class, EmptyProbes.of(real, samplesAllocations)));
        empty = true;
    }

    public synchronized void makeReal() throws ClassNotFoundException, UnmodifiableClassException {
        if (empty) {
            instrumentation.redefineClasses(new ClassDefinition(Probe.class, real));
            empty = false;
        }
    }
}
