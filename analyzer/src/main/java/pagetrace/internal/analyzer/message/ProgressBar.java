package pagetrace.internal.analyzer.message;

import java.io.PrintWriter;

/** A progress bar that appears on a terminal once work has taken a while, and leaves nothing behind. */
public final class ProgressBar implements Progress {
    private static final long QUIET_NANOS = 500_000_000;
    private static final int CELLS = 40;

    private final PrintWriter err;
    private final String task;
    private final long total;
    private final long started = System.nanoTime();

    private long done;
    private String shown = "";
    private boolean closed;

    /** A total of 0 is unknown, and shows nothing. */
    ProgressBar(PrintWriter err, String task, long total) {
        this.err = err;
        this.task = task;
        this.total = total;
    }

    @Override
    public synchronized void accept(long amount) {
        done = Math.min(total, done + amount);
        long elapsed = System.nanoTime() - started;
        if (!closed && total > 0 && elapsed >= QUIET_NANOS) {
            int filled = (int) (CELLS * done / total);
            show(task + " [" + "=".repeat(filled) + " ".repeat(CELLS - filled) + "] " + 100 * done / total + "%, "
                    + elapsed / 1_000_000_000 + " s");
        }
    }

    @Override
    public synchronized void close() {
        closed = true;
        if (!shown.isEmpty()) {
            show(" ".repeat(shown.length()) + "\r");
        }
    }

    private void show(String line) {
        if (!line.equals(shown)) {
            shown = line;
            err.print("\r" + line);
            err.flush();
        }
    }
}
