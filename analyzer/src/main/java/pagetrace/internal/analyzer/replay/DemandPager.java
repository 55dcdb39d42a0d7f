package pagetrace.internal.analyzer.replay;

import pagetrace.internal.analyzer.replay.memory.Count;
import pagetrace.internal.analyzer.replay.memory.Memory;
import pagetrace.internal.analyzer.replay.memory.Pager;
import pagetrace.internal.analyzer.replay.memory.RunningCounts;
import pagetrace.internal.analyzer.replay.timeline.UseChunk;
import pagetrace.internal.analyzer.store.Hits;
import pagetrace.internal.analyzer.store.Reference;
import pagetrace.spi.Policy;

/** Plain demand paging, the inner loop. {@link DemandPagerCopies} copies it for each policy. */
final class DemandPager implements Pager {
    private final Memory memory;
    private final Policy policy;

    /** Pages are numbered in order of first use, so this is also the number of first-touch faults. */
    private int touched;

    private int touchedBefore;

    private long faults;
    private long faultsAtLaterHits;
    private long collectorFaults;
    private long deadFaults;
    private long evictions;
    private long writes;

    DemandPager(Memory memory, Policy policy) {
        this.memory = memory;
        this.policy = policy;
    }

    @Override
    public int run(UseChunk chunk, int from, int to) {
        int end = chunk.end(to);
        for (int i = untilFault(chunk, from, end); i < end; i = untilFault(chunk, i + 1, end)) {
            fault(chunk, i);
            end = chunk.end(to);
        }
        return end;
    }

    @Override
    public void settle() {
        RunningCounts counters = memory.counters;
        counters.addToTotal(Count.FAULTS_AT_LATER_HITS, faultsAtLaterHits);
        counters.addToTotal(Count.FAULTS, faults);
        counters.addToTotal(Count.COLLECTOR_FAULTS, collectorFaults);
        counters.addToTotal(Count.DEAD_FAULTS, deadFaults);
        collectorFaults = 0;
        deadFaults = 0;
        counters.addToTotal(Count.FIRST_TOUCHES, touched - touchedBefore);
        counters.addToTotal(Count.EVICTIONS, evictions);
        counters.addToTotal(Count.FRAMES_SCANNED, evictions);
        counters.addToTotal(Count.WAITED_WRITES, writes);
        touchedBefore = touched;
        faultsAtLaterHits = 0;
        faults = 0;
        evictions = 0;
        writes = 0;
    }

    private int untilFault(UseChunk chunk, int from, int to) {
        int[] hits = chunk.hits;
        long[] times = chunk.times;
        if (hits == null) {
            return hits(policy, memory.bits, chunk.references, from, to, chunk.start);
        }
        return times == null
                ? bursts(policy, memory.bits, chunk.references, hits, from, to, chunk.start)
                : timedBursts(policy, memory.bits, chunk.references, hits, times, from, to);
    }

    /**
     * Replays up to the next fault. With no calls left in this loop, the JIT keeps the policy's fields in registers.
     */
    private static int hits(Policy policy, byte[] bits, int[] references, int from, int to, long start) {
        int i = from;
        for (; i < to && use(bits, references[i]); i++) {
            policy.hit(Reference.page(references[i]), start + i);
        }
        return i;
    }

    private static int bursts(Policy policy, byte[] bits, int[] references, int[] hits, int from, int to, long start) {
        int i = from;
        for (; i < to && use(bits, references[i]); i++) {
            policy.hitTimes(Reference.page(references[i]), 1 + Hits.count(hits[i]), start + i);
        }
        return i;
    }

    private static int timedBursts(
            Policy policy, byte[] bits, int[] references, int[] hits, long[] times, int from, int to) {
        int i = from;
        for (; i < to && use(bits, references[i]); i++) {
            policy.hitTimes(Reference.page(references[i]), 1 + Hits.count(hits[i]), times[i]);
        }
        return i;
    }

    /** Sets the page's bits if it is resident, and returns whether it is. */
    private static boolean use(byte[] bits, int reference) {
        int before = bits[Reference.page(reference)];
        if (before == 0) {
            return false;
        }
        bits[Reference.page(reference)] = (byte) (before | Memory.REFERENCED | Reference.writeBit(reference));
        return true;
    }

    private void fault(UseChunk chunk, int index) {
        int reference = chunk.references[index];
        int page = Reference.page(reference);
        long now = chunk.time(index);
        faultsAtLaterHits += chunk.isLaterHit(index) ? 1 : 0;
        faults++;
        collectorFaults += chunk.isCollectors(index) ? 1 : 0;
        deadFaults += memory.isDead(page) ? 1 : 0;
        touched = Math.max(touched, page + 1);
        policy.miss(page, now);
        if (memory.resident() == memory.frames()) {
            evictions++;
            writes += memory.unload(policy.victim(now));
        }
        memory.load(reference);
        policy.loaded(page, now);
        int hits = chunk.hitsAfterFault(index);
        if (hits > 0) {
            use(memory.bits, reference);
            policy.hitTimes(page, hits, now);
        }
    }
}
