package pagetrace.internal.analyzer.cli.option;

import org.jspecify.annotations.Nullable;
import pagetrace.internal.analyzer.message.Failure;
import picocli.CommandLine.Option;

/** {@code --sample}. */
public final class SampleOption {
    private static final double LEAST_RATE = 1e-6;

    @Option(
            names = "--sample",
            paramLabel = "RATE",
            description = "Estimate from this share of the pages, as 0.01 or 1%%, in less time and memory.")
    @Nullable
    String text;

    /** 1 without the option. */
    public double rate() {
        String given = text;
        double rate = given == null ? 1 : Failure.parsing("--sample: ", () -> Shares.parse(given, 1));
        if (rate < LEAST_RATE) {
            throw Failure.usage("--sample must be at least one in a million, not " + given);
        }
        return rate;
    }
}
