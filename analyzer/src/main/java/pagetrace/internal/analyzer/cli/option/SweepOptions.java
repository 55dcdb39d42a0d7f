package pagetrace.internal.analyzer.cli.option;

import pagetrace.internal.analyzer.message.Failure;
import pagetrace.internal.analyzer.replay.Sweep;
import pagetrace.internal.analyzer.replay.manager.ManagerSettings;
import picocli.CommandLine.Option;

/** The options of every command that replays. */
public final class SweepOptions {
    @Option(names = "--warmup", paramLabel = "N", description = "Replay the first N references without counting them.")
    public long warmup;

    @Option(
            names = "--threads",
            paramLabel = "N",
            description = "Simulations to run at once. Default: one for each core.")
    public int threads = Runtime.getRuntime().availableProcessors();

    public Sweep.Settings settings(ManagerSettings mechanisms) {
        Failure.requireAtLeast("--warmup", warmup, 0);
        Failure.requireAtLeast("--threads", threads, 1);
        return new Sweep.Settings(mechanisms, warmup, threads);
    }
}
