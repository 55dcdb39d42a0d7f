package pagetrace.internal.analyzer.policy;

import static pagetrace.internal.analyzer.policy.Family.PATTERN;
import static pagetrace.internal.analyzer.policy.Parameter.SEED;

import java.util.List;
import pagetrace.internal.analyzer.policy.pattern.EarlyEvictionLru;
import pagetrace.internal.analyzer.policy.pattern.LongestDistanceFirst;
import pagetrace.internal.analyzer.policy.pattern.Marking;
import pagetrace.internal.analyzer.policy.pattern.Seq;
import pagetrace.internal.analyzer.policy.pattern.UnifiedBuffers;
import pagetrace.internal.analyzer.replay.memory.HitReplay;
import pagetrace.internal.analyzer.replay.memory.PolicyNeeds;

/** The entries for the pattern detectors. */
final class PatternPolicies {
    private static final int MANY = 1_000_000_000;
    private static final Parameter HALF_LIFE =
            Parameter.decimal("half-life", 4, MANY, "counted references, for each frame, before the counts halve");
    private static final Parameter RUNS = Parameter.number("runs", 200, 1, MANY, "the most runs tracked");
    private static final Parameter LONG =
            Parameter.number("length", 20, 1, MANY, "a run longer than this gives victims");
    private static final Parameter BEHIND =
            Parameter.number("behind", 20, 1, MANY, "how far behind its run's head a victim must be");
    private static final Parameter LENGTH = Parameter.number("length", 3, 2, MANY, "adjacent pages that make a run");
    private static final Parameter GAP = Parameter.number("gap", 16, 1, MANY, "the time within which a run must go on")
            .timed(Parameter.Kind.SPAN, 16L);

    static final List<PolicyType> ALL = List.of(
            PATTERN.policy(
                            "eelru",
                            PolicyNeeds.EVERY_REFERENCE,
                            s -> new EarlyEvictionLru(s.memory(), Math.max(1, s.timesFrames(HALF_LIFE))),
                            HALF_LIFE)
                    .exact(HitReplay.NONE)
                    .idea(
                            "LRU that evicts early when many references fall just beyond memory.",
                            "Smaragdakis, Kaplan and Wilson 1999")
                    .rule("""
                References are counted by their depth in the LRU stack, out to 2.5c for c frames. The early point e and
                the late point l, in steps of c/16, maximise hits(e..l) x (c-e)/(l-e) - hits(e..c). If that gain is
                positive, the e-th most recent resident page goes, unless the least recent lies beyond l.""")
                    .departs(
                            "An adaptation: counts decay by halving, and the points are chosen anew every c/16 faults."),
            PATTERN.policy(
                            "seq",
                            PolicyNeeds.EVERY_REFERENCE,
                            s -> new Seq(
                                    s.memory(),
                                    s.prepared().adjacency(),
                                    s.integer(RUNS),
                                    s.integer(LONG),
                                    s.integer(BEHIND)),
                            RUNS,
                            LONG,
                            BEHIND)
                    .inexact(HitReplay.SPREAD)
                    .having(Traits.Feature.NEEDS_ADJACENT_PAGES)
                    .idea(
                            "LRU, except that a long run of faults on adjacent pages gives up its own pages.",
                            "Glass and Cao 1997")
                    .rule("""
                Runs go up or down. The long run that grew last gives its resident page nearest to the head that is
                far enough behind it; one with no such page is passed over until it grows again. A new run displaces
                the stalest short one, or else the stalest of all.""")
                    .departs("An adaptation: runs are ranked by their last fault alone, and may overlap."),
            PATTERN.policy(
                            "ubm",
                            PolicyNeeds.EVERY_REFERENCE,
                            s -> new UnifiedBuffers(
                                    s.memory(), s.prepared().adjacency(), s.integer(LENGTH), s.number(GAP)),
                            LENGTH,
                            GAP)
                    .inexact(HitReplay.SPREAD)
                    .having(Traits.Feature.NEEDS_ADJACENT_PAGES)
                    .idea(
                            "Tells sequential, looping and other pages apart, and evicts from the class that gains least.",
                            "Kim et al. 2000")
                    .rule("""
                A page in an ascending run is sequential, or looping if its last visit was in a run too; its period is
                the time between the two. Sequential pages go first, by MRU. Next is the looping page with the longest
                period or idle time, if that exceeds the idle time of the least recent other page; else that page.""")
                    .departs("""
                An adaptation: runs are found among pages and not in files, each page has its own period, and the
                other pages' marginal gain is one over that idle time, with no ghost buffers."""),
            PATTERN.policy(
                            "ldf",
                            PolicyNeeds.NOTHING,
                            s -> new LongestDistanceFirst(
                                    s.memory(), s.prepared().adjacency()))
                    .inexact(HitReplay.NONE)
                    .having(Traits.Feature.NEEDS_ADJACENT_PAGES)
                    .having(Traits.Feature.FITS_A_FRAME_TABLE)
                    .idea("Evicts the page whose number is farthest from the faulting page's.", "Kumar and Tomar 2017")
                    .rule("""
                All of the trace's pages lie on a ring in ascending order. A tie goes to the page met first going
                downward."""),
            PATTERN.policy("marking", PolicyNeeds.R_BITS, s -> new Marking(s.memory(), s.number(SEED)), SEED)
                    .exact(HitReplay.NONE)
                    .having(Traits.Feature.FITS_A_FRAME_TABLE)
                    .idea("Evicts a random unmarked page, and unmarks all when none is left.", "Fiat et al. 1991")
                    .rule("R is the mark."));

    private PatternPolicies() {}
}
