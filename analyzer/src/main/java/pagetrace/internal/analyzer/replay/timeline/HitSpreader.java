package pagetrace.internal.analyzer.replay.timeline;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.List;
import pagetrace.internal.analyzer.store.Hits;
import pagetrace.internal.analyzer.store.IntColumn;
import pagetrace.internal.analyzer.store.References;
import pagetrace.internal.analyzer.structure.PageHeap;
import pagetrace.internal.trace.records.HitCodes;

/**
 * Makes the {@link UseTimeline} of a trace with hits. A reference tells how many hits followed it and when the last one
 * was, but not when the others were. They are put in equal groups at equal distances, the first with the reference and
 * the last at the end of its span.
 */
public final class HitSpreader {
    /**
     * The most accesses between two groups. At 1,024, W-TinyLFU had a tenth too many faults on javac, since real hits
     * come in clusters. With only the last group, NRU had 8% too many.
     */
    public static final int SPACING = 4_096;

    /** The groups of a program that long stays within its window are spaced more widely, to keep below these. */
    private static final long MOST_GROUPS = 1 << 25;

    private static final int MOST_GROUPS_PER_REFERENCE = 4;

    /** References whose later hits are still to come. Any further ones get all their hits at once. */
    private static final int MOST_PENDING = 1 << 17;

    /**
     * Most references have one group, due within this many units of time. Those wait in a wheel, which is cheaper than
     * the heap.
     */
    private static final int WHEEL_UNITS = SPACING / HitCodes.TIME_UNIT * 2;

    // By the code of a reference's hits, if they make one later group: the codes of its own hits and of that group's
    // further ones.
    private static final int[] FIRST_CODES = new int[HitCodes.MOST_HITS_CODE + 1];
    private static final int[] LAST_CODES = new int[FIRST_CODES.length];

    static {
        for (int code = 1; code < FIRST_CODES.length; code++) {
            FIRST_CODES[code] = HitCodes.ofHits(HitCodes.hits(code) / 2);
            LAST_CODES[code] = HitCodes.ofHits((HitCodes.hits(code) - 1) / 2);
        }
    }

    private final UseTimeline timeline;
    private final long spacing;

    /** By unit of time, modulo their number: pairs of a reference and a code of hits. */
    private final IntArrayList[] wheel = new IntArrayList[WHEEL_UNITS];

    private long unit;

    // Any other pending reference has a slot in each of these.
    private final PageHeap byNextTime = new PageHeap(MOST_PENDING, MOST_PENDING);
    private final int[] pendingReferences = new int[MOST_PENDING];
    private final long[] groupsLeft = new long[MOST_PENDING];
    private final int[] groupCodes = new int[MOST_PENDING];
    private final long[] distances = new long[MOST_PENDING];
    private final IntArrayList freeSlots = new IntArrayList();
    private int slotsUsed;

    private HitSpreader(References trace, Hits hits) {
        timeline = UseTimeline.empty(trace);
        Arrays.setAll(wheel, unused -> new IntArrayList());
        double spans = hits.sumOfSpans();
        spacing = Math.max(SPACING, (long)
                (spans / (double) Math.max(MOST_GROUPS, MOST_GROUPS_PER_REFERENCE * trace.size())));
    }

    /** No hit is placed after a departure, where it could bring back a page of the process that left. */
    static UseTimeline spread(References trace, Hits hits, List<PreparedTrace.Departure> departures) {
        HitSpreader spreader = new HitSpreader(trace, hits);
        Hits.Cursor cursor = hits.cursor();
        IntColumn.Reader reader = trace.column().reader();
        int departed = 0;
        for (long position = 0; position < trace.size(); ) {
            int from = (int) (position % IntColumn.CHUNK);
            long departure =
                    departed < departures.size() ? departures.get(departed).position() : trace.size();
            int count = (int) Math.min(IntColumn.CHUNK - from, departure - position);
            spreader.addReferences(reader.chunk((int) (position >>> IntColumn.CHUNK_BITS)), from, from + count, cursor);
            position += count;
            for (; departed < departures.size() && departures.get(departed).position() == position; departed++) {
                spreader.dropPending();
            }
        }
        spreader.pass(WHEEL_UNITS);
        spreader.addLaterHitsUntil(Long.MAX_VALUE);
        return spreader.timeline;
    }

    private void addReferences(int[] references, int from, int to, Hits.Cursor cursor) {
        for (int i = from; i < to; i++) {
            cursor.next();
            if (cursor.gap() > 0) {
                pass(cursor.gap());
            }
            if (i == 0) {
                timeline.beginChunkOfTrace();
            }
            long time = unit * HitCodes.TIME_UNIT;
            long span = cursor.hitsCode() == 0 ? 0 : cursor.span();
            if (span == 0) {
                timeline.add(references[i], time, cursor.hitsCode(), false);
            } else if (span <= SPACING) {
                timeline.add(references[i], time, FIRST_CODES[cursor.hitsCode()], false);
                IntArrayList due =
                        wheel[(int) (unit + (span + HitCodes.TIME_UNIT - 1) / HitCodes.TIME_UNIT) & (WHEEL_UNITS - 1)];
                due.add(references[i]);
                due.add(LAST_CODES[cursor.hitsCode()]);
            } else {
                addLongStay(references[i], time, cursor.count(), span);
            }
        }
    }

    private void addLongStay(int reference, long time, long hits, long span) {
        if (freeSlots.isEmpty() && slotsUsed == MOST_PENDING) {
            timeline.add(reference, time, HitCodes.ofHits(hits), false);
            return;
        }
        long groups = Math.max(1, Math.min(hits / 2, (span + spacing - 1) / spacing));
        long each = (hits + 1) / (groups + 1);
        timeline.add(reference, time, HitCodes.ofHits(hits - groups * each), false);
        int slot = freeSlots.isEmpty() ? slotsUsed++ : freeSlots.popInt();
        pendingReferences[slot] = reference;
        groupsLeft[slot] = groups;
        groupCodes[slot] = HitCodes.ofHits(each - 1);
        distances[slot] = span / groups;
        byNextTime.add(slot, time + span - (groups - 1) * distances[slot], 0);
    }

    /** Moves on by some units of time, and adds the later hits that fall due. */
    private void pass(int units) {
        long end = unit + units;
        for (long last = Math.min(end, unit + WHEEL_UNITS); unit < last; ) {
            long time = ++unit * HitCodes.TIME_UNIT;
            addLaterHitsUntil(time);
            IntArrayList due = wheel[(int) unit & (WHEEL_UNITS - 1)];
            for (int i = 0; i < due.size(); i += 2) {
                timeline.add(due.getInt(i), time, due.getInt(i + 1), true);
            }
            due.clear();
        }
        unit = end;
        addLaterHitsUntil(unit * HitCodes.TIME_UNIT);
    }

    private void addLaterHitsUntil(long time) {
        while (!byNextTime.isEmpty() && byNextTime.key(byNextTime.first()) <= time) {
            int slot = byNextTime.first();
            long due = byNextTime.key(slot);
            timeline.add(pendingReferences[slot], due, groupCodes[slot], true);
            if (--groupsLeft[slot] > 0) {
                byNextTime.update(slot, due + distances[slot], 0);
            } else {
                freeSlots.push(byNextTime.removeFirst());
            }
        }
    }

    private void dropPending() {
        Arrays.stream(wheel).forEach(IntArrayList::clear);
        byNextTime.clear();
        freeSlots.clear();
        slotsUsed = 0;
    }
}
