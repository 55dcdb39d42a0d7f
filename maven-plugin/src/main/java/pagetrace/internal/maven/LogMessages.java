package pagetrace.internal.maven;

import org.apache.maven.plugin.logging.Log;
import pagetrace.internal.analyzer.message.Failure;
import pagetrace.internal.analyzer.message.Messages;
import pagetrace.internal.analyzer.message.Progress;

/** Sends the analyzer's messages to Maven's log, without progress bars. */
record LogMessages(Log log) implements Messages {
    @Override
    public void say(String message) {
        log.info(message);
    }

    @Override
    public void warn(String message) {
        log.warn(message);
    }

    @Override
    public Progress progress(String task, long total) {
        return new Progress() {
            @Override
            public void accept(long done) {}

            @Override
            public void close() {}
        };
    }

    @Override
    public int report(Exception problem) {
        log.error(problem.getMessage());
        return Failure.FAILED;
    }
}
