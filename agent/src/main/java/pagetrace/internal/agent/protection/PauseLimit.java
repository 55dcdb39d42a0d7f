package pagetrace.internal.agent.protection;

import pagetrace.internal.agent.options.AgentOptions;
import pagetrace.internal.agent.options.AutoSwitch;

/**
 * How the two seconds that the agent may add to a pause are spent. The rest is a margin for what the library cannot
 * time, such as the page faults that follow a change of protection.
 */
public final class PauseLimit {
    /** For the traps on a sample of the pages, once a pause is too long to watch all of them. */
    static final long SAMPLED_NANOS = 300_000_000;

    private static final long FULL_DETAIL_NANOS = 1_000_000_000;

    private PauseLimit() {}

    /** How long a pause is recorded in full detail. */
    public static long fullDetailNanos(AgentOptions options) {
        boolean fixedSampleWindow = options.sample() != null && options.windowGiven();
        return options.collector() == AutoSwitch.TRUE || fixedSampleWindow ? Long.MAX_VALUE : FULL_DETAIL_NANOS;
    }
}
