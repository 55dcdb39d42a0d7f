package pagetrace.internal.analyzer.locality;

import pagetrace.internal.analyzer.replay.timeline.Adjacency;

/**
 * Sorts references three ways. One is <i>looping</i> if its page follows the same page as it did last time; else
 * <i>sequential</i> if an adjacent page was used just before; else <i>scattered</i>. A repeat of the last page, such as
 * a write after a read, goes with the reference before it.
 */
public final class AccessPatterns {
    /** How many references back an adjacent page counts, so that a few interleaved sweeps are each seen. */
    static final int RECENT = 16;

    private static final int SEQUENTIAL = 0;
    private static final int LOOPING = 1;
    private static final int SCATTERED = 2;

    private final Adjacency adjacency;
    private final int[] predecessors;
    private final long[] lastUses;
    private final long[] counts = new long[3];
    private int previous = -1;
    private int kind;
    private long now;

    AccessPatterns(int pages, Adjacency adjacency) {
        this.adjacency = adjacency;
        predecessors = new int[pages];
        lastUses = new long[pages];
    }

    void add(int page) {
        now++;
        if (page != previous) {
            kind = lastUses[page] > 0 && predecessors[page] == previous
                    ? LOOPING
                    : leadsTo(adjacency.neighbour(page, -1), page) || leadsTo(adjacency.neighbour(page, 1), page)
                            ? SEQUENTIAL
                            : SCATTERED;
            predecessors[page] = previous;
        }
        counts[kind]++;
        lastUses[page] = now;
        previous = page;
    }

    public long sequential() {
        return counts[SEQUENTIAL];
    }

    public long looping() {
        return counts[LOOPING];
    }

    public long scattered() {
        return counts[SCATTERED];
    }

    private boolean leadsTo(int neighbour, int page) {
        return neighbour != Adjacency.NONE
                && lastUses[neighbour] > lastUses[page]
                && now - lastUses[neighbour] <= RECENT;
    }
}
