package pagetrace.internal.agent.transform;

import java.lang.instrument.ClassFileTransformer;
import java.lang.instrument.Instrumentation;
import java.security.ProtectionDomain;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import pagetrace.internal.agent.rewrite.ProbedClass;

/**
 * Gets classes through {@code java.lang.instrument}, where there is no native library. It stands in for Byte Buddy's
 * {@code AgentBuilder}, for the reason in {@code docs/architecture.md}.
 */
final class InstrumentationFeed implements ClassFeed, ClassFileTransformer {
    /** Nanoseconds shifted right by this many bits count periods of about two seconds. */
    private static final int PERIOD_BITS = 31;

    private final Instrumentation instrumentation;
    private final ClassTransformer transformer;

    InstrumentationFeed(Instrumentation instrumentation, ClassTransformer transformer) {
        this.instrumentation = instrumentation;
        this.transformer = transformer;
    }

    @Override
    public void start() {
        instrumentation.addTransformer(this, true);
    }

    @Override
    public void stop() {
        instrumentation.removeTransformer(this);
    }

    /** With a full stack the call fails before it gets here, so a class may have been missed at any time. */
    @Override
    public int misses() {
        return (int) (System.nanoTime() >>> PERIOD_BITS) | Integer.MIN_VALUE;
    }

    @Override
    public byte @Nullable [] transform(
            @Nullable Module module,
            @Nullable ClassLoader loader,
            @Nullable String internalName,
            @Nullable Class<?> redefined,
            @Nullable ProtectionDomain domain,
            byte[] classFile) {
        String name = internalName == null ? null : internalName.replace('/', '.');
        if (!transformer.wants(name, redefined != null)) {
            return null;
        }
        ClassBuffers work = ClassBuffers.take();
        work.read(classFile);
        ProbedClass probed = transformer.transform(work, loader, name, redefined != null);
        byte[] result = probed == null
                ? null
                : Arrays.copyOfRange(probed.bytes(), probed.classStart(), probed.classStart() + probed.classLength());
        work.release();
        return result;
    }
}
