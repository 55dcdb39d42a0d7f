package pagetrace.internal.agent.source.traps;

import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** What the methods with a trigger call. It is defined in {@code java.lang}, which every class can reach. */
public final class TriggerCalls {
    public static volatile @Nullable IntConsumer listener;

    private TriggerCalls() {}

    /** Never throws, since the application is its caller. */
    public static void entered(int trigger) {
        IntConsumer current = listener;
        if (current != null) {
            try {
                current.accept(trigger);
            } catch (Throwable e) {
                // The stack or the heap is full. The next call tries again.
            }
        }
    }
}
