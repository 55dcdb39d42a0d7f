package pagetrace.internal.agent.rewrite;

import java.util.List;

/**
 * Finds the accesses to fields and headers that can share one probe: those to one object, in a stretch of code with no branch, call or
 * allocation. They run together unless something throws, and nearly always lie on one page. The probe goes before the
 * first, and has the sites of all.
 *
 * <p>One instance serves the methods of a class in turn.
 */
final class AccessGroups {
    /** Bounds the search for an access's group, and fits in a site's link. */
    private static final int MOST_ACCESSES = 63;

    private static final int NONE = -1;

    // These lists have one element for each access, in the order of the code.
    private final IntList offsets = new IntList(64);
    private final IntList objects = new IntList(64);
    private final IntList firsts = new IntList(64);
    private final IntList nexts = new IntList(64);
    private final IntList written = new IntList(64);
    /** The access's entry in the table of sites, once it has been visited. */
    private final IntList entries = new IntList(64);
    /** The group's probe, stored at its first access once that has been visited. */
    private final IntList probes = new IntList(64);

    /** The first access of the stretch that is being added. */
    private int stretch;

    /** The first access at or after the instruction that is being visited. */
    private int current;

    void clear() {
        for (IntList list : List.of(offsets, objects, firsts, nexts, written, entries, probes)) {
            list.clear();
        }
        stretch = 0;
        current = 0;
    }

    /** The accesses that are added next share no probe with earlier ones. */
    void endStretch() {
        stretch = offsets.size();
    }

    /** Whether the access shares a probe. Offsets must be asked in order. */
    boolean has(int offset) {
        while (current < offsets.size() && offsets.get(current) < offset) {
            current++;
        }
        return current < offsets.size()
                && offsets.get(current) == offset
                && (firsts.get(current) != current || nexts.get(current) != NONE);
    }

    /** Whether any access writes, in the group that this one begins. */
    boolean writes(int offset) {
        boolean writes = false;
        for (int access = has(offset) ? current : NONE; access != NONE; access = nexts.get(access)) {
            writes |= written.get(access) != 0;
        }
        return writes;
    }

    /** Takes the entry of the access that {@link #has} just found. Returns the group's probe for its first, or else -1. */
    int join(SiteFactory sites, int entry) {
        entries.set(current, entry);
        int first = firsts.get(current);
        if (first == current) {
            probes.set(first, sites.none());
            return probes.get(first);
        }
        if (nexts.get(current) == NONE) {
            sites.table().resolve(probes.get(first), chain(sites.table(), first));
        }
        return NONE;
    }

    private int chain(SiteTable table, int access) {
        return access == NONE
                ? 0
                : table.add(SiteTable.GROUP, entries.get(access), chain(table, nexts.get(access)), written.get(access));
    }

    /** Accesses are added in the order of the code, each with the value number of its object. */
    void add(int offset, int object, boolean writes) {
        int access = offsets.size();
        if (access - stretch == MOST_ACCESSES) {
            endStretch();
        }
        int earlier = access - 1;
        while (earlier >= stretch && objects.get(earlier) != object) {
            earlier--;
        }
        if (earlier >= stretch) {
            nexts.set(earlier, access);
        }
        offsets.add(offset);
        objects.add(object);
        firsts.add(earlier >= stretch ? firsts.get(earlier) : access);
        nexts.add(NONE);
        written.add(writes ? 1 : 0);
        entries.add(0);
        probes.add(0);
    }
}
