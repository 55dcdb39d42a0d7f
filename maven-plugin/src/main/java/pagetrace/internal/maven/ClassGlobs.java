package pagetrace.internal.maven;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;

/** Describes folders of class files by the globs that {@code --app} takes. */
final class ClassGlobs {
    private ClassGlobs() {}

    /** One for each outermost package with a class, and one for each class without a package. */
    static List<String> in(List<Path> folders) throws IOException {
        SortedSet<String> prefixes = new TreeSet<>();
        for (Path folder : folders.stream().filter(Files::isDirectory).toList()) {
            try (Stream<Path> files = Files.walk(folder)) {
                files.map(file -> folder.relativize(file).toString().replace(File.separatorChar, '.'))
                        .filter(name -> name.endsWith(".class") && !name.contains("-"))
                        .map(name -> name.replaceFirst("\\.class$", ""))
                        .forEach(name ->
                                prefixes.add(name.contains(".") ? name.substring(0, name.lastIndexOf('.') + 1) : name));
            }
        }
        return prefixes.stream()
                .filter(prefix -> prefixes.headSet(prefix).stream().noneMatch(prefix::startsWith))
                .map(prefix -> prefix + "*")
                .toList();
    }
}
