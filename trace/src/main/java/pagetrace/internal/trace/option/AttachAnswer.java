package pagetrace.internal.trace.option;

import org.jspecify.annotations.Nullable;

/**
 * What an agent tells the tool that attached it, through one of the JVM's agent properties.
 *
 * @param classesDone with {@code classes}, how far the set-up has come; both are 0 in any other state
 * @param text for the user, except where a state says otherwise
 */
public record AttachAnswer(State state, long classesDone, long classes, String text) {
    /** The steps of a recording, and the ways in which it ends. */
    public enum State {
        PREPARING,
        /** The text is the trace's path. */
        RECORDING,
        RESTORING,
        DONE,
        /** The recording failed after it had begun. */
        INCOMPLETE,
        BAD_OPTIONS,
        CANNOT_START
    }

    public static AttachAnswer of(State state, String text) {
        return new AttachAnswer(state, 0, 0, text);
    }

    public static AttachAnswer preparing(long classesDone, long classes) {
        return new AttachAnswer(State.PREPARING, classesDone, classes, "");
    }

    public static AttachAnswer ended(String summary, boolean complete) {
        return of(complete ? State.DONE : State.INCOMPLETE, summary);
    }

    /** The name of the property that answers a request. */
    public static String property(String request) {
        return "pagetrace." + request;
    }

    /** Null if the property's value is not an answer of this release. */
    public static @Nullable AttachAnswer decode(String value) {
        String[] parts = value.split(" ", 4);
        try {
            return parts.length < 4
                    ? null
                    : new AttachAnswer(
                            State.valueOf(parts[0]), Long.parseLong(parts[1]), Long.parseLong(parts[2]), parts[3]);
        } catch (IllegalArgumentException e) {
            return null;
        }
    }

    public String encode() {
        return state.name() + " " + classesDone + " " + classes + " " + text;
    }
}
