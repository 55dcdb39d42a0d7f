package pagetrace.internal.analyzer.policy.pattern;

import java.util.Arrays;
import pagetrace.internal.analyzer.replay.memory.ExplainablePolicy;
import pagetrace.internal.analyzer.replay.memory.Memory;
import pagetrace.internal.analyzer.replay.timeline.Adjacency;
import pagetrace.internal.analyzer.structure.PageHeap;
import pagetrace.internal.analyzer.structure.PageList;

/**
 * UBM (after Kim et al. 2000): a page in an ascending run is sequential, or looping if it was in one last time too; any
 * other page is under LRU. The class whose last frame earns the fewest hits for each reference gives up a page: nothing
 * for sequential ones, one in a period for looping ones, and one in its oldest page's idle time for the rest.
 */
public final class UnifiedBuffers implements ExplainablePolicy {
    private final Adjacency adjacency;
    private final int runLength;
    private final long gap;
    private final PageList sequential;
    private final PageList looping;
    private final PageList other;
    private final PageHeap longestPeriodFirst;

    /** By page, as of its last visit: the length of the run that it ended, or 0. */
    private final int[] lengths;

    private final long[] visits;
    private final long[] lastUses;

    /** Each page's loop period, or 0 unless it is looping. */
    private final long[] periods;

    /** A run goes on if the next page is referenced within {@code gap} references. */
    public UnifiedBuffers(Memory memory, Adjacency adjacency, int runLength, long gap) {
        this.adjacency = adjacency;
        this.runLength = runLength;
        this.gap = gap;
        sequential = memory.newList();
        looping = memory.newList();
        other = memory.newList();
        longestPeriodFirst = new PageHeap(memory.frames(), memory.pages());
        lengths = new int[memory.pages()];
        visits = new long[memory.pages()];
        lastUses = new long[memory.pages()];
        periods = new long[memory.pages()];
        Arrays.fill(lastUses, -1);
    }

    @Override
    public void hit(int page, long now) {
        remove(page);
        loaded(page, now);
    }

    @Override
    public int victim(long now) {
        int victim = sequential.isEmpty() ? leastGain(now) : sequential.back();
        remove(victim);
        return victim;
    }

    @Override
    public void loaded(int page, long now) {
        int below = adjacency.neighbour(page, -1);
        int above = adjacency.neighbour(page, 1);
        if (usedSince(below, page) && now - lastUses[below] <= gap) {
            visit(page, lengths[below] + 1, now);
        } else if (lengths[page] == 0 || now - lastUses[page] > gap || usedSince(above, page)) {
            visit(page, 1, now);
        }
        lastUses[page] = now;
        classOf(page).addBack(page);
        if (periods[page] > 0) {
            longestPeriodFirst.add(page, -periods[page], -now);
        }
    }

    @Override
    public void remove(int page) {
        classOf(page).remove(page);
        if (periods[page] > 0) {
            longestPeriodFirst.remove(page);
        }
    }

    @Override
    public String why(int victim, long now) {
        return periods[victim] > 0
                ? "it is the looping page with the longest period or idle time, and gains least"
                : lengths[victim] >= runLength
                        ? "it is the most recent sequential page"
                        : "it is the least recent of the other pages, which gain least";
    }

    @Override
    public void describe(State state, long now) {
        state.list("sequential", sequential);
        state.list("looping", looping);
        state.list("other", other);
        state.byPage("period", page -> periods[page] == 0 ? "" : (Object) periods[page]);
    }

    private int leastGain(long now) {
        if (looping.isEmpty()) {
            return other.front();
        }
        // A loop that has stopped is valued as if its period were its idle time.
        long idle = now - lastUses[looping.front()];
        long period = periods[longestPeriodFirst.first()];
        if (!other.isEmpty() && now - lastUses[other.front()] >= Math.max(period, idle)) {
            return other.front();
        }
        return idle > period ? looping.front() : longestPeriodFirst.first();
    }

    private void visit(int page, int length, long now) {
        periods[page] = length >= runLength && lengths[page] >= runLength ? now - visits[page] : 0;
        lengths[page] = length;
        visits[page] = now;
    }

    private boolean usedSince(int neighbour, int page) {
        return neighbour != Adjacency.NONE && lastUses[neighbour] > lastUses[page];
    }

    private PageList classOf(int page) {
        return periods[page] > 0 ? looping : lengths[page] >= runLength ? sequential : other;
    }
}
