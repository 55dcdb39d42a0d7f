package pagetrace.internal.agent.protection;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What Linux tells about this process. */
public final class ProcFiles {
    private static final int USUAL_MAPPING_LIMIT = 65_530;

    private ProcFiles() {}

    /** The lines of {@code /proc/self/maps}. */
    public static List<String> mappings() throws IOException {
        return read("/proc/self/maps").lines().toList();
    }

    /** How many more mappings the process may make. */
    public static int spareMappings() throws IOException {
        int limit = USUAL_MAPPING_LIMIT;
        try {
            limit = Integer.parseInt(read("/proc/sys/vm/max_map_count").strip());
        } catch (IOException | NumberFormatException e) {
            // Some containers hide it.
        }
        return limit - countLines("/proc/self/maps");
    }

    /** Counts without storing the lines, since the agent's garbage brings the program's first collection forward. */
    private static int countLines(String path) throws IOException {
        try (InputStream in = new FileInputStream(path)) {
            int lines = 0;
            byte[] buffer = new byte[4096];
            for (int count = in.read(buffer); count > 0; count = in.read(buffer)) {
                for (int i = 0; i < count; i++) {
                    lines += buffer[i] == '\n' ? 1 : 0;
                }
            }
            return lines;
        }
    }

    /** The name of a thread that is in a system call with an argument in the heap, or null if there is none. */
    public static @Nullable String threadInSystemCallOn(HeapRange heap) {
        File[] threads = new File("/proc/self/task").listFiles();
        for (File thread : threads == null ? new File[0] : threads) {
            try {
                // The call's number, six arguments, and the stack pointer and program counter; or "running".
                String[] words = read(thread + "/syscall").strip().split(" ", -1);
                if (words.length == 9 && takesHeapAddress(words, heap)) {
                    return read(thread + "/comm").strip();
                }
            } catch (IOException e) {
                // The thread has ended.
            }
        }
        return null;
    }

    /**
     * Looks only at the second argument, which is the buffer of read, write, recv and send. Unused arguments may hold
     * stale heap addresses.
     */
    private static boolean takesHeapAddress(String[] words, HeapRange heap) {
        return heap.contains(Long.parseUnsignedLong(words[2].substring("0x".length()), 16));
    }

    /**
     * Reads in large chunks and without asking for the size, since a file under {@code /proc/sys} gives nothing after
     * the first read.
     */
    private static String read(String path) throws IOException {
        try (InputStream in = new FileInputStream(path)) {
            ByteArrayOutputStream text = new ByteArrayOutputStream();
            byte[] buffer = new byte[8192];
            for (int count = in.read(buffer); count > 0; count = in.read(buffer)) {
                text.write(buffer, 0, count);
            }
            return text.toString(UTF_8);
        }
    }
}
