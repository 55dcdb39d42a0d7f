package pagetrace.internal.analyzer.replay.manager;

import pagetrace.internal.analyzer.replay.memory.Memory;
import pagetrace.internal.analyzer.store.Reference;
import pagetrace.internal.analyzer.structure.PageList;
import pagetrace.spi.Policy;

/** Every period, writes out the dirty pages that were not written during it. */
final class Precleaner {
    private final Memory memory;
    private final Policy policy;
    private final int period;
    private final PageList byLastWrite;
    private final long[] lastWrites;

    Precleaner(Memory memory, Policy policy, int period) {
        this.memory = memory;
        this.policy = policy;
        this.period = period;
        byLastWrite = new PageList(memory.pages());
        lastWrites = new long[memory.pages()];
    }

    void note(int reference, long now) {
        if (Reference.isWrite(reference)) {
            byLastWrite.putBack(Reference.page(reference));
            lastWrites[Reference.page(reference)] = now;
        }
    }

    void after(int reference, long now) {
        note(reference, now);
        if ((now + 1) % period == 0) {
            while (!byLastWrite.isEmpty() && lastWrites[byLastWrite.front()] <= now - period) {
                int page = byLastWrite.removeFront();
                if (memory.modified(page)) {
                    memory.clean(page);
                    policy.cleaned(page);
                }
            }
        }
    }
}
