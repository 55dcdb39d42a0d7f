package pagetrace.internal.agent.output;

/** One recording, with probes or by sampling. */
public interface RecordingSession {
    /** True until the trace has ended and the agent's changes to the JVM are undone. */
    boolean busy();

    /** Asks it to end, for one of the reasons in {@link Ending}. */
    void stop(String reason);

    /** Ends it, and returns once the trace is written. */
    void atExit();
}
