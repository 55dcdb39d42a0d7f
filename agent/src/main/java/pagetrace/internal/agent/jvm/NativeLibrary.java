package pagetrace.internal.agent.jvm;

import java.io.DataInputStream;
import java.io.File;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;
import pagetrace.internal.agent.options.AgentOptions;

/** Loads the library that the agent's jar holds. */
public final class NativeLibrary {
    /** The processors that {@code cpu.h} knows, as {@code os.arch} names them. */
    private static final List<String> PROCESSORS = List.of("amd64");

    private static volatile boolean loaded;

    private NativeLibrary() {}

    public static boolean isLoaded() {
        return loaded;
    }

    /**
     * Returns why it cannot be loaded, or null. The library has to be a file for a moment, and several folders are tried,
     * since some forbid running code.
     */
    public static synchronized @Nullable String load(File jar, AgentOptions options)
            throws IOException, ReflectiveOperationException {
        String system = System.getProperty("os.name");
        String processor = System.getProperty("os.arch");
        if (loaded) {
            return null;
        }
        if (!system.equals("Linux") || !PROCESSORS.contains(processor)) {
            return "it needs Linux on x86-64, and this is " + system + " on " + processor;
        }
        byte[] library = read(jar, processor);
        if (library == null) {
            return "this jar was built without its native library, which takes a C compiler on Linux";
        }
        File traceFolder = new File(options.file()).getAbsoluteFile().getParentFile();
        Throwable first = null;
        for (File folder : List.of(
                new File(System.getProperty("java.io.tmpdir")),
                traceFolder == null ? new File("/") : traceFolder,
                new File("/dev/shm"),
                new File(System.getProperty("user.home")))) {
            try {
                loadFrom(folder, library);
                loaded = true;
                markAgentThread();
                return null;
            } catch (IOException | InvalidPathException e) {
                first = first == null ? e : first;
            } catch (InvocationTargetException e) {
                first = first == null ? e.getCause() : first;
            }
        }
        return "its native library does not load: " + first;
    }

    /** Tells the library that the current thread's touches of the heap are not the program's. */
    static void markThreadAsAgents() {
        if (loaded) {
            markAgentThread();
        }
    }

    /** Has the C library hand the memory that was freed back to the system, which glibc seldom does by itself. */
    public static void returnFreedMemory() {
        if (loaded) {
            trimCHeap();
        }
    }

    private static native void markAgentThread();

    private static native void trimCHeap();

    private static byte @Nullable [] read(File jar, String processor) throws IOException {
        try (ZipFile zip = new ZipFile(jar)) {
            ZipEntry entry = zip.getEntry("native/linux-" + processor + "/libpagetrace.so");
            if (entry == null) {
                return null;
            }
            byte[] library = new byte[(int) entry.getSize()];
            new DataInputStream(zip.getInputStream(entry)).readFully(library);
            return library;
        }
    }

    /** Not {@code Files.createTempFile}, which would set up the security providers before the application can. */
    private static void loadFrom(File parent, byte[] library) throws IOException, ReflectiveOperationException {
        Path folder = Files.createDirectory(
                parent.toPath().toAbsolutePath().resolve("pagetrace-" + ProcessId.get() + "-" + System.nanoTime()),
                PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
        File file = new File(folder.toFile(), "libpagetrace.so");
        try {
            try (OutputStream out = new FileOutputStream(file)) {
                out.write(library);
            }
            // What System.load calls, without the warning that that prints from JDK 24 on.
            Method load = ClassLoader.class.getDeclaredMethod("loadLibrary", Class.class, File.class);
            load.setAccessible(true);
            load.invoke(null, NativeLibrary.class, file);
        } finally {
            Files.deleteIfExists(file.toPath());
            Files.delete(folder);
        }
    }
}
