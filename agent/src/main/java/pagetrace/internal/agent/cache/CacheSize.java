package pagetrace.internal.agent.cache;

import java.io.File;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * Keeps a cache's folder within its bound, without listing it at each start. Every JVM appends a byte to one file for
 * each block that it stores, so that file's length is the size.
 */
final class CacheSize {
    private static final int BLOCK_BYTES = 4096;

    private final File folder;
    private final File sizeFile;
    private final long mostBlocks;
    private volatile boolean full;

    private record Entry(File file, long modified, long blocks) {}

    CacheSize(File folder, long mostBytes) {
        this.folder = folder;
        sizeFile = new File(folder, "size");
        mostBlocks = mostBytes / BLOCK_BYTES;
    }

    /** Counts a file that is about to be stored, and returns false if it may not be. */
    boolean add(long bytes) {
        if (sizeFile.length() + blocks(bytes) > mostBlocks) {
            full = true;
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

    /** If {@link #add} has found no room, removes the oldest entries until half of the room is free. */
    void trim() {
        File[] files = full && folder.canWrite() ? folder.listFiles() : null;
        full = false;
        if (files == null) {
            return;
        }
        List<Entry> entries = new ArrayList<>();
        long blocks = 0;
        for (File file : files) {
            if (file.getName().endsWith(DiskCache.SUFFIX)) {
                Entry entry = new Entry(file, file.lastModified(), blocks(file.length()));
                entries.add(entry);
                blocks += entry.blocks;
            }
        }
        entries.sort(Comparator.comparingLong(Entry::modified));
        for (Entry entry : entries) {
            if (blocks > mostBlocks / 2 && (entry.file.delete() || !entry.file.exists())) {
                blocks -= entry.blocks;
            }
        }
        try (RandomAccessFile file = new RandomAccessFile(sizeFile, "rw")) {
            file.setLength(blocks);
        } catch (IOException e) {
            // The cache stays full, and the next JVM tries again.
        }
    }

    private static long blocks(long bytes) {
        return (bytes + BLOCK_BYTES - 1) / BLOCK_BYTES;
    }
}
