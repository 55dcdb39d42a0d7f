package pagetrace.targets;

import java.lang.ref.WeakReference;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.List;

/** Runs the classes in a folder through a loader that shares only java.*, then checks that the loader can go. */
public final class Loading {
    private Loading() {}

    public static void main(String[] args) throws Exception {
        WeakReference<ClassLoader> loader = run(Path.of(args[0]), List.of(args).subList(1, args.length));
        for (int i = 0; i < 200 && loader.get() != null; i++) {
            // A compiler, or the agent's writer with a captured stack, may hold it for a moment.
            Thread.sleep(25);
            System.gc();
        }
        System.out.println("unloaded " + (loader.get() == null));
    }

    private static WeakReference<ClassLoader> run(Path folder, List<String> names) throws Exception {
        try (URLClassLoader loader =
                new URLClassLoader(new URL[] {folder.toUri().toURL()}, null)) {
            for (String name : names) {
                try {
                    ((Runnable) loader.loadClass(name).getConstructor().newInstance()).run();
                    System.out.println("ran " + name);
                } catch (UnsupportedClassVersionError e) {
                    System.out.println(e);
                }
            }
            return new WeakReference<>(loader);
        }
    }
}
