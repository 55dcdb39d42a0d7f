package pagetrace.internal.agent.file;

import pagetrace.internal.agent.options.AgentOptions;
import pagetrace.internal.agent.protection.PauseLimit;
import pagetrace.internal.trace.catalog.WatchedPause;

/** Counts the pauses that were too long to record in full, for the line that the agent prints at the end. */
public final class LongPauses {
    private final boolean limited;
    private int estimated;
    private int partial;

    LongPauses(AgentOptions options) {
        limited = PauseLimit.fullDetailNanos(options) != Long.MAX_VALUE;
    }

    public synchronized void count(WatchedPause.Coverage coverage) {
        estimated += coverage == WatchedPause.Coverage.ESTIMATED ? 1 : 0;
        partial += coverage == WatchedPause.Coverage.PARTIAL ? 1 : 0;
    }

    /** Empty if there were none. */
    synchronized String describe() {
        if (estimated + partial == 0) {
            return "";
        }
        String what = estimated == 0 ? "" : pauses(estimated) + " estimated from a sample of the pages";
        what += partial == 0 ? "" : (what.isEmpty() ? "" : " and ") + pauses(partial) + " recorded in part";
        return limited ? what + ", to add at most 2 s to a pause (collector=true records all)" : what;
    }

    private static String pauses(int count) {
        return count + (count == 1 ? " long pause" : " long pauses");
    }
}
