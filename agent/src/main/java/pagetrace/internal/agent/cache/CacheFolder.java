package pagetrace.internal.agent.cache;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Map;

/** Finds and makes the cache's folder. The JVM runs the code in it, so no other user may be able to change it. */
final class CacheFolder {
    private static final int ROOT = 0;
    private static final int OTHERS_WRITE = 0022;
    private static final int OTHERS_ENTER = 0011;
    /**
     * The sticky bit: in a folder that has it, such as {@code /tmp}, only an entry's owner can rename or remove the
     * entry.
     */
    private static final int STICKY = 01000;

    private CacheFolder() {}

    /** Where the user's platform keeps caches. A home folder that does not exist is not made. */
    static File ofUser() throws IOException {
        String chosen = System.getenv("XDG_CACHE_HOME");
        if (chosen != null && new File(chosen).isAbsolute()) {
            return new File(chosen, "pagetrace");
        }
        File home = new File(System.getProperty("user.home", ""));
        if (!home.isAbsolute() || !home.isDirectory()) {
            throw new IOException("there is no home folder");
        }
        return new File(
                home,
                System.getProperty("os.name").startsWith("Mac") ? "Library/Caches/pagetrace" : ".cache/pagetrace");
    }

    /** Returns the real path of a folder within {@code cache} that only this user can enter. */
    static File prepare(File cache, long user) throws IOException {
        File folder = new File(cache, "classes").getCanonicalFile();
        checkOrMake(folder, user, true);
        return folder;
    }

    /** Checks each folder from the root down, so that none is created where other users could change it. */
    private static void checkOrMake(File folder, long user, boolean holdsEntries) throws IOException {
        File parent = folder.getParentFile();
        if (parent != null) {
            checkOrMake(parent, user, false);
        }
        if (!folder.isDirectory()) {
            make(folder);
        }
        Map<String, Object> facts = Files.readAttributes(folder.toPath(), "unix:uid,mode", LinkOption.NOFOLLOW_LINKS);
        long owner = Integer.toUnsignedLong((Integer) requireNonNull(facts.get("uid")));
        int mode = (Integer) requireNonNull(facts.get("mode"));
        if (owner != user && (holdsEntries || owner != ROOT)) {
            throw new IOException(folder + " belongs to another user");
        }
        if ((mode & OTHERS_WRITE) != 0 && (holdsEntries || (mode & STICKY) == 0)) {
            throw new IOException("other users can write to " + folder);
        }
        if (holdsEntries && (mode & OTHERS_ENTER) != 0) {
            throw new IOException("other users can enter " + folder);
        }
    }

    private static void make(File folder) throws IOException {
        try {
            Files.createDirectory(
                    folder.toPath(),
                    PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
        } catch (IOException e) {
            // Another JVM may have been quicker.
            if (!folder.isDirectory()) {
                throw new IOException("the folder " + folder + " cannot be made", e);
            }
        }
    }
}
