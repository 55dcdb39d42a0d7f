package pagetrace.internal.analyzer.replay.memory;

/** What a policy has to know about references to resident pages. */
public enum PolicyNeeds {
    NOTHING("only faults"),
    R_BITS("R bits"),
    EVERY_REFERENCE("every reference"),
    THE_FUTURE("the future");

    private final String words;

    PolicyNeeds(String words) {
        this.words = words;
    }

    @Override
    public String toString() {
        return words;
    }
}
