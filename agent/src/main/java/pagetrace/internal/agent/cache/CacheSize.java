package pagetrace.internal.agent.cache;

import java.io.File;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.LongStream;

/**
 * Keeps a cache's folder within its bound, without listing it at each start. Every JVM appends a byte to one file for
 * each block that it stores, so that file's length is the size.
 */
final class CacheSize {
    private static final int BLOCK_BYTES = 4096;

    private final File folder;
    private final File sizeFile;
    private final long mostBlocks;

    CacheSize(File folder, long mostBytes) {
        this.folder = folder;
        sizeFile = new File(folder, "size");
        mostBlocks = mostBytes / BLOCK_BYTES;
    }

    /** Counts a file that is about to be stored, and returns false if it may not be. */
    boolean add(long bytes) {
        if (sizeFile.length() + blocks(bytes) > mostBlocks) {
            return false;
        }
        // Opening anything else, such as a pipe, might never return.
        if (!folder.canWrite() || (sizeFile.exists() && !sizeFile.isFile())) {
            return false;
        }
        try (OutputStream out = new FileOutputStream(sizeFile, true)) {
            out.write(new byte[(int) blocks(bytes)]);
            return true;
        } catch (IOException e) {
            return false;
        }
    }

    /**
     * Removes the older half of the entries if less than an eighth of the room is free. It reads the folder twice, since
     * a list of its files would take 8 MB of the program's heap.
     */
    void trim() {
        if (sizeFile.length() <= mostBlocks - mostBlocks / 8 || !folder.canWrite()) {
            return;
        }
        try {
            long left = removeUntil(medianTime());
            try (RandomAccessFile file = new RandomAccessFile(sizeFile, "rw")) {
                file.setLength(left);
            }
        } catch (IOException | DirectoryIteratorException e) {
            // The cache stays full, and the next JVM tries again.
        }
    }

    private long medianTime() throws IOException {
        LongStream.Builder times = LongStream.builder();
        try (DirectoryStream<Path> entries = Files.newDirectoryStream(folder.toPath(), CacheSize::isEntry)) {
            for (Path entry : entries) {
                times.add(entry.toFile().lastModified());
            }
        }
        long[] sorted = times.build().toArray();
        Arrays.sort(sorted);
        return sorted.length == 0 ? 0 : sorted[(sorted.length - 1) / 2];
    }

    /** Returns the blocks that are left. */
    private long removeUntil(long millis) throws IOException {
        long left = 0;
        try (DirectoryStream<Path> entries = Files.newDirectoryStream(folder.toPath(), CacheSize::isEntry)) {
            for (Path entry : entries) {
                File file = entry.toFile();
                if (file.lastModified() > millis || !file.delete()) {
                    left += blocks(file.length());
                }
            }
        }
        return left;
    }

    private static boolean isEntry(Path file) {
        return file.toString().endsWith(DiskCache.SUFFIX);
    }

    private static long blocks(long bytes) {
        return (bytes + BLOCK_BYTES - 1) / BLOCK_BYTES;
    }
}
