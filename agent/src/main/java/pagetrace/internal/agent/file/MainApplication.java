package pagetrace.internal.agent.file;

import static java.util.Objects.requireNonNullElse;

import java.io.File;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.zip.ZipEntry;
import pagetrace.internal.trace.header.Detail;
import pagetrace.internal.trace.header.Details;

/** Tells the application's packages from its libraries', by the main class and the jar or folders that it comes with. */
final class MainApplication {
    /** A jar that is larger, or has more packages, is taken to have libraries inside. */
    private static final long MOST_JAR_BYTES = 1 << 20;

    private static final int MOST_PACKAGES_IN_A_JAR = 3;
    private static final int MOST_PACKAGES = 20;
    private static final int MOST_FILES = 500;

    /** The application's own jar or folder is nearly always at the front of the class path. */
    private static final int MOST_ENTRIES = 4;

    /** Second parts of a package's name that many unrelated projects share. */
    private static final List<String> HOSTS =
            List.of("apache", "eclipse", "codehaus", "github", "gitlab", "google", "co", "com", "ac");

    private MainApplication() {}

    /** The header's details; none if the JVM was started in an unknown way. No argument or path is among them. */
    static Details describe() {
        try {
            return describe(System.getProperty("sun.java.command", ""), System.getProperty("java.class.path", ""));
        } catch (IOException | SecurityException e) {
            return Details.NONE;
        }
    }

    static Details describe(String command, String classPath) throws IOException {
        boolean fromJar =
                !classPath.isEmpty() && (command + " ").startsWith(classPath + " ") && new File(classPath).isFile();
        String word = command.split(" ", 2)[0];
        String main = fromJar
                ? mainOf(classPath)
                : word.substring(word.indexOf('/') + 1).replace('/', '.');
        // A jar that is no longer the class path, or is gone, leaves its path as the first word.
        if (!isClassName(main) || main.endsWith(".jar") || main.endsWith(".war")) {
            return Details.NONE;
        }
        Set<String> packages = new LinkedHashSet<>(List.of(topPackage(main)));
        String[] entries = classPath.split(File.pathSeparator, -1);
        for (String entry : Arrays.copyOf(entries, Math.min(entries.length, MOST_ENTRIES))) {
            File file = new File(entry.isEmpty() ? "." : entry);
            if (new File(file, main.replace('.', '/') + ".class").isFile()) {
                addFolder(file, packages);
            } else if (file.isFile() && file.length() <= MOST_JAR_BYTES) {
                addJar(file, main, packages);
            }
        }
        packages.remove("");
        return Details.NONE.with(Detail.MAIN_CLASS, main).with(Detail.APPLICATION_PACKAGES, String.join(":", packages));
    }

    /** The part of a class's package that names its project: {@code com.acme}, {@code io.github.acme} or {@code shop}. */
    static String topPackage(String className) {
        String[] parts = className.split("\\.", -1);
        int length = parts[0].length() > 3 ? 1 : parts.length > 1 && HOSTS.contains(parts[1]) ? 3 : 2;
        return String.join(".", Arrays.copyOf(parts, Math.min(length, parts.length - 1)));
    }

    /** Spring Boot's jars name a launcher as their main class, and the real one beside it. */
    private static String mainOf(String path) throws IOException {
        try (JarFile jar = new JarFile(path, false)) {
            Manifest manifest = jar.getManifest();
            Attributes attributes = manifest == null ? new Attributes() : manifest.getMainAttributes();
            return requireNonNullElse(
                    attributes.getValue("Start-Class"), requireNonNullElse(attributes.getValue("Main-Class"), ""));
        }
    }

    /** The folder may be a whole project's or a home, so only this many of its files are looked at, the nearest first. */
    private static void addFolder(File root, Set<String> packages) {
        Queue<String> folders = new ArrayDeque<>(List.of(""));
        for (int seen = 0; seen < MOST_FILES && !folders.isEmpty(); ) {
            String prefix = folders.remove();
            for (String name : requireNonNullElse(new File(root, prefix.replace('.', '/')).list(), new String[0])) {
                seen++;
                if (name.endsWith(".class") && packages.size() < MOST_PACKAGES) {
                    packages.add(topPackage(prefix + "Any"));
                } else if (isClassName(name) && name.indexOf('.') < 0 && !packages.contains(prefix + name)) {
                    folders.add(prefix + name + ".");
                }
            }
        }
    }

    private static void addJar(File file, String main, Set<String> packages) throws IOException {
        try (JarFile jar = new JarFile(file, false)) {
            Set<String> own = new LinkedHashSet<>();
            if (jar.getEntry(main.replace('.', '/') + ".class") != null) {
                for (ZipEntry entry : Collections.list(jar.entries())) {
                    if (entry.getName().endsWith(".class") && !entry.getName().startsWith("META-INF/")) {
                        own.add(topPackage(entry.getName()
                                .substring(0, entry.getName().lastIndexOf('.'))
                                .replace('/', '.')));
                    }
                }
            }
            if (own.size() <= MOST_PACKAGES_IN_A_JAR) {
                packages.addAll(own);
            }
        }
    }

    private static boolean isClassName(String name) {
        for (int i = 0; i < name.length(); i++) {
            if (name.charAt(i) != '.' && !Character.isJavaIdentifierPart(name.charAt(i))) {
                return false;
            }
        }
        return !name.isEmpty();
    }
}
