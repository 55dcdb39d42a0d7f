package pagetrace.internal.trace.header;

import java.util.Set;

/** Something that one trace knows and another may not. An analysis asks for these, and not for how a trace was made. */
public enum Fact {
    /** The thread and the time of each record, and the collections. Every trace from the agent has them. */
    THREADS_AND_TIMES(1),
    /** The class and the field of the object that a record touches. */
    CLASSES(2),
    /** The line that made each record. */
    LINES(4),
    /** The stacks that led to those lines. */
    CALLERS(8),
    /** The lines that allocated the sampled objects, and how long those lived. */
    ALLOCATING_LINES(16),
    /** The collector's own touches. */
    COLLECTOR(32),
    /** The touches of direct and mapped buffers. */
    MEMORY_OFF_THE_HEAP(64),
    /** Sampled objects from before a late start, which are as likely as later ones. */
    EARLIER_OBJECTS(128),
    /** The time in accesses, and how often each record's page was hit. A file states it as a feature. */
    HITS(0),
    /** Every page, and not only a share of them. A file states the opposite as a feature. */
    ADJACENT_PAGES(0),
    /** How much of the heap was in use after a collection. It follows from the catalog. */
    LIVE_HEAP(0);

    /** What every recording with probes knows, in any version and with any options. */
    public static final Set<Fact> OF_PROBES =
            Set.of(THREADS_AND_TIMES, CLASSES, LINES, MEMORY_OFF_THE_HEAP, ADJACENT_PAGES);

    /** Its bit among a header's facts, or 0 if it has none. */
    final int bit;

    Fact(int bit) {
        this.bit = bit;
    }
}
