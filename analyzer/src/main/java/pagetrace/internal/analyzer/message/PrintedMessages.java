package pagetrace.internal.analyzer.message;

import java.io.PrintWriter;
import java.io.Writer;

/**
 * Prints each message as one line.
 *
 * @param results flushed before each message, so that the two appear in order
 * @param terminal whether a person is watching {@code err}, and so gets progress bars
 * @param debug whether a failure comes with its stack trace
 */
public record PrintedMessages(PrintWriter results, PrintWriter err, boolean terminal, boolean debug)
        implements Messages {
    /** For a log, or whatever else no person is watching. */
    public static PrintedMessages to(Writer log, boolean debug) {
        PrintWriter writer = new PrintWriter(log);
        return new PrintedMessages(writer, writer, false, debug);
    }

    @Override
    public void say(String message) {
        results.flush();
        err.println("pagetrace: " + Text.inert(message));
        err.flush();
    }

    @Override
    public Progress progress(String task, long total) {
        return new ProgressBar(err, task, terminal ? total : 0);
    }

    @Override
    public int report(Exception problem) {
        say(
                problem instanceof UserFacing
                        ? String.valueOf(problem.getMessage())
                        : "internal error: " + problem + "; --debug shows where");
        if (debug) {
            problem.printStackTrace(err);
            err.flush();
        }
        return problem instanceof Failure failure ? failure.status() : Failure.FAILED;
    }
}
