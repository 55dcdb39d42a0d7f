package pagetrace.internal.analyzer.replay.memory;

import pagetrace.internal.analyzer.replay.timeline.UseTimeline;

/** How a policy gets the hits that the agent's window kept out of the references. */
public enum HitReplay {
    /** Not at all. */
    NONE,
    /** All at once, with their reference. This is nearly as fast, and enough for a policy that only counts them. */
    BURST,
    /**
     * The same, except that the lone hit of a reference that faults comes at the end of its span. This suits a policy
     * that takes no notice of time and is quick to evict a page used once, and it needs no timeline.
     */
    BURST_OR_LATE,
    /** Along the {@link UseTimeline}, with time in accesses. */
    SPREAD
}
