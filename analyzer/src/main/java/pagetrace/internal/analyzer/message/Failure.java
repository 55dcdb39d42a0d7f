package pagetrace.internal.analyzer.message;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import pagetrace.internal.trace.option.Sizes;

/** A recording or an analysis cannot be done. The message is the one line that the user sees. */
public final class Failure extends RuntimeException implements UserFacing {
    public static final int FAILED = 1;
    public static final int USAGE = 2;

    private final int status;

    private Failure(String message, int status, @Nullable Throwable cause) {
        super(message, cause);
        this.status = status;
    }

    public static Failure of(String message) {
        return new Failure(message, FAILED, null);
    }

    public static Failure of(String subject, IOException cause) {
        String reason = cause instanceof NoSuchFileException
                ? "no such file"
                : cause instanceof AccessDeniedException ? "permission denied" : cause.getMessage();
        return new Failure(subject + ": " + reason, FAILED, cause);
    }

    public static Failure outOfMemory(OutOfMemoryError cause) {
        return new Failure(
                "out of memory with a heap of "
                        + Sizes.format(Runtime.getRuntime().maxMemory())
                        + "; use fewer --threads or --sample, or give more, as in PAGETRACE_OPTS=-Xmx16g",
                FAILED,
                cause);
    }

    public static Failure usage(String message) {
        return new Failure(message, USAGE, null);
    }

    public static void requireAtLeast(String option, long value, long least) {
        if (value < least) {
            throw usage(option + " must be at least " + least + ", not " + value);
        }
    }

    /** An option that would be ignored is a mistake. */
    public static void requireWith(String option, boolean given, String needed, boolean present) {
        if (given && !present) {
            throw usage(option + " needs " + needed);
        }
    }

    /** Runs a parser of the user's text, whose {@code IllegalArgumentException} is bad usage. */
    public static <T> T parsing(String prefix, Supplier<T> parser) {
        try {
            return parser.get();
        } catch (IllegalArgumentException e) {
            throw new Failure(prefix + e.getMessage(), USAGE, e);
        }
    }

    public int status() {
        return status;
    }
}
