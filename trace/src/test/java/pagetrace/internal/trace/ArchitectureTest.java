package pagetrace.internal.trace;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * No part of any module depends on itself through others. This reads the sources, since class files lack the imports of
 * constants and of Javadoc.
 */
class ArchitectureTest {
    private static final Path CHECKOUT = Path.of(System.getProperty("pagetrace.checkout"));
    private static final Pattern PACKAGE = Pattern.compile("(?m)^package ([\\w.]+);");
    private static final Pattern IMPORT =
            Pattern.compile("(?m)^import (?:static )?(pagetrace(?:\\.[a-z]\\w*)*)\\.[A-Z]");
    private static final Pattern INCLUDE = Pattern.compile("(?m)^#include \"(.+)\\.h\"");

    private record Use(List<String> from, List<String> to) {
        Use(String from, String to) {
            this(List.of(from.split("[./]", -1)), List.of(to.split("[./]", -1)));
        }
    }

    @Test
    void javaPackagesFormNoCycleAtAnyDepth() throws IOException {
        List<Use> uses = new ArrayList<>();
        for (Path file : sources("java")) {
            String source = Files.readString(file);
            String own =
                    PACKAGE.matcher(source).results().findFirst().orElseThrow().group(1);
            IMPORT.matcher(source).results().forEach(used -> uses.add(new Use(own, used.group(1))));
        }

        assertThat(uses).hasSizeGreaterThan(1_000);
        assertThat(cycles(uses)).isEmpty();
    }

    @Test
    void cFilesAndTheirFoldersFormNoCycle() throws IOException {
        List<Use> uses = new ArrayList<>();
        for (Path file : sources("c")) {
            String own = file.getParent().getFileName() + "/"
                    + file.getFileName().toString().replaceAll("\\.[ch]$", "");
            INCLUDE.matcher(Files.readString(file)).results().forEach(used -> uses.add(new Use(own, used.group(1))));
        }

        assertThat(uses).hasSizeGreaterThan(100);
        assertThat(cycles(uses)).isEmpty();
    }

    @Test
    void aCycleIsFoundAmongPackagesAndAmongTheGroupsAboveThem() {
        assertThat(cycles(List.of(new Use("a.x", "a.y"), new Use("a.y", "a.z"), new Use("a.z", "a.x"))))
                .containsExactly("a.x", "a.y", "a.z");
        assertThat(cycles(List.of(new Use("a.x", "b.x"), new Use("b.y", "a.y"))))
                .containsExactly("a", "b");
        assertThat(cycles(List.of(new Use("a", "a.x"), new Use("a.x", "a")))).containsExactly("a", "a.x");
        assertThat(cycles(List.of(new Use("a", "a.x"), new Use("a.x", "b")))).isEmpty();
    }

    /** The parts that lie on a cycle, with all names cut to one depth after another. */
    private static Set<String> cycles(List<Use> uses) {
        Set<String> found = new TreeSet<>();
        int deepest = uses.stream()
                .mapToInt(use -> Math.max(use.from.size(), use.to.size()))
                .max()
                .orElse(0);
        for (int depth = 1; depth <= deepest; depth++) {
            Map<String, Set<String>> graph = new HashMap<>();
            for (Use use : uses) {
                String from = cut(use.from, depth);
                String to = cut(use.to, depth);
                if (!from.equals(to)) {
                    graph.computeIfAbsent(from, unused -> new HashSet<>()).add(to);
                }
            }
            graph.keySet().stream()
                    .filter(part -> reachable(graph, part).contains(part))
                    .forEach(found::add);
        }
        return found;
    }

    private static String cut(List<String> name, int depth) {
        return String.join(".", name.subList(0, Math.min(depth, name.size())));
    }

    private static Set<String> reachable(Map<String, Set<String>> graph, String start) {
        Set<String> seen = new HashSet<>();
        Deque<String> next = new ArrayDeque<>(graph.get(start));
        while (!next.isEmpty()) {
            String part = next.remove();
            if (seen.add(part)) {
                next.addAll(graph.getOrDefault(part, Set.of()));
            }
        }
        return seen;
    }

    private static List<Path> sources(String language) throws IOException {
        List<Path> sources = new ArrayList<>();
        try (Stream<Path> modules = Files.list(CHECKOUT)) {
            for (Path root : modules.map(module -> module.resolve("src/main/" + language))
                    .filter(Files::isDirectory)
                    .toList()) {
                try (Stream<Path> files = Files.walk(root)) {
                    files.filter(Files::isRegularFile).forEach(sources::add);
                }
            }
        }
        return sources;
    }
}
