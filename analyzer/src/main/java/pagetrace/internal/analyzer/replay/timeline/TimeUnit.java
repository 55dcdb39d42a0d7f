package pagetrace.internal.analyzer.replay.timeline;

import java.util.Locale;

/** What a policy's time is counted in. */
public enum TimeUnit {
    /** The records of the trace. */
    REFERENCES(""),
    /** The program's loads and stores, whether or not the agent's window let them become references. */
    ACCESSES("a");

    private final String suffix;

    TimeUnit(String suffix) {
        this.suffix = suffix;
    }

    /** What follows a number in this unit on the command line. */
    public String suffix() {
        return suffix;
    }

    /** The unit of a number as the user wrote it. */
    public static TimeUnit of(String number) {
        return number.endsWith(ACCESSES.suffix) ? ACCESSES : REFERENCES;
    }

    public static String withoutSuffix(String number) {
        return number.substring(0, number.length() - of(number).suffix.length());
    }

    public String singular() {
        return this == ACCESSES ? "access" : "reference";
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
