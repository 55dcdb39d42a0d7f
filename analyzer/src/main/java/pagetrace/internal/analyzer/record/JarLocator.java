package pagetrace.internal.analyzer.record;

import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import pagetrace.internal.analyzer.message.Failure;

/** Finds the other jars: beside this one, or where a checkout's build leaves them. */
public final class JarLocator {
    private JarLocator() {}

    public static Path agent() {
        return find("agent", "pagetrace.jar");
    }

    public static Path workloads() {
        return find("sample-apps", "sample-apps.jar");
    }

    private static Path find(String module, String name) {
        Path own = Path.of(URI.create(JarLocator.class
                .getProtectionDomain()
                .getCodeSource()
                .getLocation()
                .toString()));
        Path beside = own.resolveSibling(name);
        return Stream.of(
                        beside,
                        own.resolveSibling(Path.of("..", "..", module, "target", name))
                                .normalize())
                .filter(Files::isRegularFile)
                .findFirst()
                .orElseThrow(() ->
                        Failure.of("cannot find " + beside + "; put it there, or build the checkout with mvn package"));
    }
}
