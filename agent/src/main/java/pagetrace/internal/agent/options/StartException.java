package pagetrace.internal.agent.options;

/** The recording cannot start. The message is the one line that the user sees. */
public final class StartException extends Exception {
    private static final int USAGE = 2;

    private final String line;
    private final int status;

    private StartException(String line, int status) {
        this.line = line;
        this.status = status;
    }

    public static StartException usage(String line) {
        return new StartException(line, USAGE);
    }

    public static StartException failure(String line) {
        return new StartException(line, 1);
    }

    @Override
    public String getMessage() {
        return line;
    }

    public int status() {
        return status;
    }

    public boolean isUsage() {
        return status == USAGE;
    }
}
