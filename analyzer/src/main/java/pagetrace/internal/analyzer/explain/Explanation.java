package pagetrace.internal.analyzer.explain;

import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import pagetrace.internal.analyzer.policy.PolicyChoice;
import pagetrace.internal.analyzer.replay.ObservedPolicy;
import pagetrace.internal.analyzer.replay.Sweep;
import pagetrace.internal.analyzer.replay.manager.ManagerSettings;
import pagetrace.internal.analyzer.replay.memory.Counts;
import pagetrace.internal.analyzer.replay.timeline.PreparedTrace;

/**
 * What a policy did at each step of its input.
 *
 * @param frames 0 for variable allocation
 * @param drawn the frames that the steps describe: all, or in a large memory those that they involve
 * @param counts the simulator's own, for the steps shown
 */
public record Explanation(
        PolicyChoice policy,
        int frames,
        ExplanationInput script,
        List<Integer> drawn,
        int framesLeftOut,
        boolean usesTicks,
        List<Step> steps,
        Counts counts) {
    private static final int MOST_FRAMES_DRAWN = 32;

    public static Explanation of(PolicyChoice policy, int frames, ExplanationInput script) {
        try (PreparedTrace prepared = new PreparedTrace(script.references())) {
            boolean large = Math.min(
                            policy.variable() ? Integer.MAX_VALUE : frames,
                            script.references().pages())
                    > MOST_FRAMES_DRAWN;
            IntPredicate drawn = large
                    ? Run.of(policy, frames, script, prepared, frame -> false)
                            .narrator()
                            .involved()::get
                    : frame -> true;
            Run run = Run.of(policy, frames, script, prepared, drawn);
            int used = run.narrator().framesUsed();
            List<Integer> indexes = IntStream.range(
                            0, large || policy.variable() ? used : Math.max(used, Math.min(frames, MOST_FRAMES_DRAWN)))
                    .filter(drawn)
                    .boxed()
                    .toList();
            return new Explanation(
                    policy,
                    policy.variable() ? 0 : frames,
                    script,
                    indexes,
                    Math.max(0, (policy.variable() ? used : frames) - indexes.size()),
                    run.narrator().usesTicks(),
                    run.narrator().steps(),
                    run.counts);
        }
    }

    /** The simulation that {@code analyze} would run, with a narrator around the policy. */
    private record Run(Narrator narrator, Counts counts) {
        static Run of(
                PolicyChoice choice, int frames, ExplanationInput script, PreparedTrace prepared, IntPredicate drawn) {
            ObservedPolicy<Narrator> observed = new ObservedPolicy<>(
                    choice, (policy, memory) -> new Narrator(policy, choice.needs(), memory, script, drawn));
            Counts counts = new Sweep(prepared, new Sweep.Settings(ManagerSettings.NONE, script.from(), 1))
                    .simulate(new Sweep.Cell(observed, frames), script.until(), unused -> {});
            return new Run(observed.watcher(), counts);
        }
    }
}
