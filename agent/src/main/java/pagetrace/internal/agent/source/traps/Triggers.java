package pagetrace.internal.agent.source.traps;

import static java.util.Objects.requireNonNull;
import static pagetrace.internal.agent.source.traps.TriggerInserter.CALLS;

import java.io.IOException;
import java.io.InputStream;
import java.lang.instrument.ClassFileTransformer;
import java.lang.instrument.Instrumentation;
import java.lang.instrument.UnmodifiableClassException;
import java.security.ProtectionDomain;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import pagetrace.internal.agent.install.ProbeInstaller;
import pagetrace.internal.agent.jvm.AgentThreads;
import pagetrace.internal.agent.jvm.LoadedClasses;
import pagetrace.internal.agent.options.AgentOptions;
import pagetrace.internal.agent.options.Trigger;
import pagetrace.internal.agent.recorder.Lifecycle;

/**
 * The only rewriting in a sampled recording: a call at the start of the methods {@code begin} and {@code end}, and of the
 * one that allows {@link HeapDowncalls}.
 */
final class Triggers implements ClassFileTransformer, IntConsumer {
    // Linker.Option.critical passes its boolean argument as the trigger's number: true is this trigger, and false is
    // none.
    static final int HEAP_DOWNCALL = 1;
    private static final int BEGIN = 2;
    private static final int END = 3;

    private final Instrumentation instrumentation;

    /** In this order, a method that is both begins a recording on one call and ends it on the next. */
    private final Map<Integer, Trigger> triggers = new LinkedHashMap<>();

    private final Set<String> classes = new HashSet<>();
    private volatile @Nullable Lifecycle lifecycle;

    Triggers(Instrumentation instrumentation, AgentOptions options) {
        this.instrumentation = instrumentation;

        add(END, options.end());
        add(BEGIN, options.begin());
        add(HEAP_DOWNCALL, HeapDowncalls.possible() ? HeapDowncalls.ALLOWED_BY : null);
    }

    private void add(int number, @Nullable Trigger trigger) {
        if (trigger != null) {
            triggers.put(number, trigger);
            classes.add(trigger.className().replace('.', '/'));
        }
    }

    void install(Lifecycle listener) throws IOException, UnmodifiableClassException, ReflectiveOperationException {
        if (triggers.isEmpty()) {
            return;
        }
        lifecycle = listener;
        if (Class.forName(Object.class.getModule(), CALLS.replace('/', '.')) == null) {
            try (InputStream in = requireNonNull(Triggers.class.getResourceAsStream("/" + CALLS + ".class"))) {
                ProbeInstaller.defineInJavaBase(CALLS, in.readAllBytes());
            }
        }
        // Otherwise the first call in the application would run its loader's code to find the class.
        Class.forName(CALLS.replace('/', '.'), true, ClassLoader.getSystemClassLoader());
        TriggerCalls.listener = this;
        if (triggers.containsKey(BEGIN) || triggers.containsKey(END)) {
            // Rewrite one class now to load the rewriter's classes: none of them could be loaded while it is itself
            // being rewritten.
            try (InputStream in = requireNonNull(Object.class.getResourceAsStream("/java/lang/Number.class"))) {
                TriggerInserter.insert(in.readAllBytes(), Map.of(BEGIN, new Trigger("java.lang.Number", "byteValue")));
            }
        }
        instrumentation.addTransformer(this, true);
        retransform();
        if (HeapDowncalls.anyLinked()) {
            listener.fail(HeapDowncalls.REASON);
        }
    }

    void remove() throws UnmodifiableClassException {
        if (lifecycle != null) {
            TriggerCalls.listener = null;
            instrumentation.removeTransformer(this);
            retransform();
        }
    }

    private void retransform() throws UnmodifiableClassException {
        for (Class<?> type : LoadedClasses.all(instrumentation)) {
            if (classes.contains(type.getName().replace('.', '/'))) {
                instrumentation.retransformClasses(type);
            }
        }
    }

    @Override
    public byte @Nullable [] transform(
            @Nullable ClassLoader loader,
            @Nullable String name,
            @Nullable Class<?> redefined,
            @Nullable ProtectionDomain domain,
            byte[] classFile) {
        if (name == null || !classes.contains(name)) {
            return null;
        }
        try {
            return TriggerInserter.insert(classFile, triggers);
        } catch (Throwable problem) {
            requireNonNull(lifecycle).fail("cannot rewrite " + name.replace('/', '.') + ": " + problem);
            return null;
        }
    }

    @Override
    public void accept(int trigger) {
        Lifecycle listener = requireNonNull(lifecycle);
        // Calls that the agent itself makes are no triggers.
        if (AgentThreads.GROUP.equals(Thread.currentThread().getThreadGroup())) {
            return;
        }
        if (trigger == BEGIN) {
            listener.begin();
        } else if (trigger == END) {
            listener.end();
        } else if (trigger == HEAP_DOWNCALL) {
            listener.fail(HeapDowncalls.REASON);
        }
    }
}
