package pagetrace.internal.analyzer.policy;

import static pagetrace.internal.analyzer.policy.Family.COOPERATIVE;

import java.util.List;
import pagetrace.internal.analyzer.policy.cooperative.DeadFirst;
import pagetrace.internal.analyzer.replay.memory.HitReplay;
import pagetrace.internal.analyzer.replay.memory.PolicyNeeds;

/** The entries for the policies that need information from the garbage collector. */
final class CooperativePolicies {
    static final List<PolicyType> ALL = List.of(COOPERATIVE
            .policy("dead-first", PolicyNeeds.EVERY_REFERENCE, s -> new DeadFirst(s.memory(), s.prepared()))
            .exact(HitReplay.NONE)
            .having(Traits.Feature.NEEDS_DEAD_PAGES)
            .idea(
                    "Evicts pages without any object first, and never writes or reads them. The collector must tell the kernel which they are, as with madvise.",
                    "after Hertz, Feng and Berger 2005")
            .rule("""
                    A page is dead from the end of a pause that leaves it empty until its next reference. The one that died
                    last goes first, and of one pause's the highest. A dead page that is already in swap is not read back either.
                    With no dead page it is lru.""")
            .departs("Their collector also avoids touching evicted pages; this one is replayed as it ran."));

    private CooperativePolicies() {}
}
