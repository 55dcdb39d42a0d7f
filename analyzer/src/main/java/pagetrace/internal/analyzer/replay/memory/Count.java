package pagetrace.internal.analyzer.replay.memory;

import pagetrace.internal.analyzer.replay.timeline.UseTimeline;

/** What a simulation counts. */
public enum Count {
    REFERENCES,
    /** First-touch faults included. */
    FAULTS,
    /** Faults at a page's first reference. */
    FIRST_TOUCHES,
    /** Faults at the {@link UseTimeline}'s later hits, which only a policy that evicts pages in use has. */
    FAULTS_AT_LATER_HITS,
    /** Faults at the collector's references. */
    COLLECTOR_FAULTS,
    /** Faults on a page that was dropped because it was dead, and so is filled with zeros. */
    DEAD_FAULTS,
    /** Traps on a page that is in memory. */
    SOFT_FAULTS,
    EVICTIONS,
    /** Dirty victims written out while a fault waited for the frame. */
    WAITED_WRITES,
    BACKGROUND_WRITES,
    /** Background writes of pages that were modified again while resident. */
    WASTED_WRITES,
    USEFUL_PREFETCHES,
    WASTED_PREFETCHES,
    /** Read-ahead pages that had been referenced before. */
    READ_AHEAD_AGAIN,
    /** Read-ahead pages that were never referenced before. */
    READ_AHEAD_FRESH,
    SUSPENSIONS,
    FRAMES_SCANNED,
    LIST_MOVES,
    /** With variable allocation: the resident pages at each moment, summed. */
    RESIDENT_SUM,
    /** The moments in that sum: references or accesses. */
    DURATION,
    PEAK_RESIDENT
}
