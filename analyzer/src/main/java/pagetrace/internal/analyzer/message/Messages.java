package pagetrace.internal.analyzer.message;

/** Where work that is under way tells the user of its progress, and of anything that is not a result. */
public interface Messages {
    void say(String message);

    default void warn(String message) {
        say("warning: " + message);
    }

    /** A total of 0 is unknown. */
    Progress progress(String task, long total);

    /** Tells the user of a failure, and returns the exit status for it. */
    int report(Exception problem);
}
