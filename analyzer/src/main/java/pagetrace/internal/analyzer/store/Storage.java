package pagetrace.internal.analyzer.store;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import pagetrace.internal.analyzer.message.UserFacing;

/** A budget of heap and a folder for temporary files, shared by the columns that must fit together. */
public final class Storage {
    private static final long MOST_HEAP = 1 << 30;

    /** A temporary file cannot be used. The message is one line for the user. */
    public static final class FullException extends UncheckedIOException implements UserFacing {
        private FullException(String message, IOException cause) {
            super(message, cause);
        }
    }

    private final Path folder;
    private final AtomicLong heapLeft;

    public Storage(Path folder, long heapBytes) {
        this.folder = folder;
        this.heapLeft = new AtomicLong(heapBytes);
    }

    /** With a quarter of the heap, up to 1 GiB. A null folder is the system's. */
    public static Storage in(@Nullable Path folder) {
        return new Storage(
                folder == null ? Path.of(System.getProperty("java.io.tmpdir")) : folder,
                Math.min(MOST_HEAP, Runtime.getRuntime().maxMemory() / 4));
    }

    boolean reserve(long bytes) {
        return heapLeft.getAndUpdate(left -> left >= bytes ? left - bytes : left) >= bytes;
    }

    void release(long bytes) {
        heapLeft.addAndGet(bytes);
    }

    Path folder() {
        return folder;
    }

    FullException failure(IOException cause) {
        String reason = cause instanceof NoSuchFileException
                ? "no such folder"
                : cause instanceof AccessDeniedException ? "permission denied" : cause.getMessage();
        return new FullException(
                "cannot keep a temporary file in " + folder + ": " + reason
                        + "; a long trace needs 4 to 40 bytes a reference there: choose another folder with --temp-dir",
                cause);
    }
}
