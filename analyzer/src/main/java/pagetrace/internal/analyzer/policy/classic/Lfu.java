package pagetrace.internal.analyzer.policy.classic;

import pagetrace.internal.analyzer.replay.memory.ExplainablePolicy;
import pagetrace.internal.analyzer.replay.memory.Memory;
import pagetrace.internal.analyzer.structure.PageHeap;
import pagetrace.internal.analyzer.structure.PageList;
import pagetrace.internal.analyzer.structure.Work;

/** Evicts the page with the fewest references since it was loaded, and among equals the least recently used. */
public final class Lfu implements ExplainablePolicy {
    private static final int NONE = -1;

    private final Work work;
    private final long[] counts;
    private final long[] lastUses;
    private final PageHeap fewestFirst;

    /** The pages with a count of 1, which are most victims and need no heap. */
    private final PageList usedOnce;

    /** The last page to leave that list is often the next victim, so it waits outside the heap. */
    private int promoted = NONE;

    public Lfu(Memory memory) {
        usedOnce = memory.newList();
        work = memory.work();
        counts = new long[memory.pages()];
        lastUses = new long[memory.pages()];
        fewestFirst = new PageHeap(memory.frames(), memory.pages());
    }

    @Override
    public void hit(int page, long now) {
        hitTimes(page, 1, now);
    }

    @Override
    public void hitTimes(int page, long count, long now) {
        work.move();
        lastUses[page] = now;
        counts[page] += count;
        if (counts[page] == count + 1) {
            admitPromoted();
            promoted = usedOnce.remove(page);
        }
    }

    @Override
    public int victim(long now) {
        if (!usedOnce.isEmpty()) {
            return usedOnce.removeFront();
        }
        int page = promoted;
        if (page != NONE && fewestFirst.wouldLead(counts[page], lastUses[page])) {
            promoted = NONE;
            return page;
        }
        admitPromoted();
        return fewestFirst.removeFirst(counts, lastUses);
    }

    @Override
    public void loaded(int page, long now) {
        counts[page] = 1;
        usedOnce.addBack(page);
    }

    @Override
    public void remove(int page) {
        admitPromoted();
        if (!usedOnce.discard(page)) {
            fewestFirst.remove(page);
        }
    }

    @Override
    public String why(int victim, long now) {
        return "its count, " + counts[victim] + ", is the lowest, and ties go to the least recently used";
    }

    @Override
    public void describe(State state, long now) {
        state.byPage("count", page -> counts[page]);
    }

    private void admitPromoted() {
        if (promoted != NONE) {
            fewestFirst.add(promoted, counts[promoted], lastUses[promoted]);
            promoted = NONE;
        }
    }
}
