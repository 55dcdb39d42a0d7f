package pagetrace.internal.analyzer.policy;

import static pagetrace.internal.analyzer.policy.Family.VARIABLE;

import java.util.List;
import pagetrace.internal.analyzer.policy.variable.FaultFrequency;
import pagetrace.internal.analyzer.policy.variable.Vmin;
import pagetrace.internal.analyzer.policy.variable.WorkingSet;
import pagetrace.internal.analyzer.replay.memory.HitReplay;
import pagetrace.internal.analyzer.replay.memory.PolicyNeeds;

/** The entries for the policies that take no frame count. */
final class VariablePolicies {
    private static final Parameter TAU = Parameter.number(
                    "tau", 10_000, 1, Long.MAX_VALUE, "the window, a span of time")
            .timed(Parameter.Kind.SPAN, 1_000_000L);
    private static final Parameter THRESHOLD = Parameter.number(
                    "threshold", 100, 0, Long.MAX_VALUE, "the time between faults above which memory shrinks")
            .timed(Parameter.Kind.SPAN, 20_000L);

    static final List<PolicyType> ALL = List.of(
            VARIABLE.policy(
                            "working-set",
                            PolicyNeeds.EVERY_REFERENCE,
                            s -> new WorkingSet(s.memory(), s.number(TAU)),
                            TAU)
                    .exactWithHits(HitReplay.SPREAD)
                    .idea("Holds exactly the pages used within the last tau.", "Denning 1968")
                    .rule("A use faults if its page's last was more than tau earlier."),
            VARIABLE.policy(
                            "pff",
                            PolicyNeeds.R_BITS,
                            s -> new FaultFrequency(s.memory(), s.number(THRESHOLD)),
                            THRESHOLD)
                    .exactWithHits(HitReplay.SPREAD)
                    .idea(
                            "Grows while faults are frequent, and sheds unused pages when they are not.",
                            "Chu and Opderbeck 1972")
                    .rule("""
                A fault more than threshold after the last releases the pages unused since then; that
                fault's own page counts as used. Each fault clears the other pages' R bits."""),
            VARIABLE.policy(
                            "vmin",
                            PolicyNeeds.THE_FUTURE,
                            s -> new Vmin(s.memory(), s.memory().future(), s.number(TAU)),
                            TAU)
                    .exactWithHits(HitReplay.SPREAD)
                    .idea("Keeps a page only if its next use is within tau.", "Prieve and Fabry 1976")
                    .rule("It has the faults of working-set, in the least memory that allows."));

    private VariablePolicies() {}
}
