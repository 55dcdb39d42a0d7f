package pagetrace.internal.analyzer.replay.memory;

import java.util.function.IntFunction;
import pagetrace.internal.analyzer.structure.PageList;
import pagetrace.spi.Policy;

/** A policy that can say what it is doing. Only {@code explain} asks, so none of this needs to be fast. */
public interface ExplainablePolicy extends Policy {
    /** Takes the parts of a policy's state. A value is a number, a boolean or text. */
    interface State {
        void value(String name, Object value);

        void list(String name, PageList pages);

        /** Asked about resident pages only. */
        void byPage(String name, IntFunction<Object> value);

        /** The hand points at this resident page, or at none if it is negative. */
        void hand(int page);
    }

    /** Why the page that was just named as the victim, or released, had to go. Its bits are still as they were. */
    String why(int victim, long now);

    /**
     * Whether, with its parameters, the hits in the agent's window can change nothing, so that replay may skip them.
     */
    default boolean ignoresHits() {
        return false;
    }

    /** The state after the reference at {@code now}. */
    default void describe(State state, long now) {}

    /** A resident page's bits were set from a frame table. Pages come in the order of their last use. */
    default void adopt(int page, long lastUse) {}
}
