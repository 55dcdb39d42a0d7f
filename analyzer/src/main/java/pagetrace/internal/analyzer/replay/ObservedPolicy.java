package pagetrace.internal.analyzer.replay;

import static java.util.Objects.requireNonNull;

import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import pagetrace.internal.analyzer.replay.memory.HitReplay;
import pagetrace.internal.analyzer.replay.memory.Memory;
import pagetrace.internal.analyzer.replay.memory.PolicyFactory;
import pagetrace.internal.analyzer.replay.memory.PolicyNeeds;
import pagetrace.internal.analyzer.replay.timeline.PreparedTrace;
import pagetrace.spi.Policy;

/** A policy with a watcher around it, which passes every call on. */
public final class ObservedPolicy<W extends Policy> implements PolicyFactory {
    private final PolicyFactory policy;
    private final BiFunction<Policy, Memory, W> wrap;
    private @Nullable W watcher;

    /** For one simulation. */
    public ObservedPolicy(PolicyFactory policy, BiFunction<Policy, Memory, W> wrap) {
        this.policy = policy;
        this.wrap = wrap;
    }

    /** Once the simulation has begun. */
    public W watcher() {
        return requireNonNull(watcher);
    }

    @Override
    public String label() {
        return policy.label();
    }

    @Override
    public PolicyNeeds needs() {
        return policy.needs();
    }

    @Override
    public boolean variable() {
        return policy.variable();
    }

    @Override
    public HitReplay hitReplay() {
        return policy.hitReplay();
    }

    @Override
    public Policy create(Memory memory, PreparedTrace prepared) {
        W made = wrap.apply(policy.create(memory, prepared), memory);
        watcher = made;
        return made;
    }
}
