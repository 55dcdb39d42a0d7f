package pagetrace.internal.benchmarks;

import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.Objects;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import java.util.zip.ZipFile;

/** A workload: the JDK's {@code jdeps} lists the dependencies of each class in so many of the services' jars. */
public final class Dependencies {
    private Dependencies() {}

    public static void main(String[] args) {
        Stream<String> jars = Stream.of(Objects.requireNonNull(new File("benchmarks/target/service").listFiles()))
                .map(File::getPath)
                .filter(jar -> !isModule(jar))
                .sorted()
                .limit(Integer.parseInt(args[0]));
        Stream<String> options = Stream.of("-verbose:class", "--multi-release", "17", "--ignore-missing-deps");
        StringWriter text = new StringWriter();
        PrintWriter out = new PrintWriter(text);
        int status = ToolProvider.findFirst("jdeps")
                .orElseThrow()
                .run(out, out, Stream.concat(options, jars).toArray(String[]::new));
        if (status != 0) {
            throw new IllegalStateException(text.toString());
        }
        System.out.println(text.toString().lines().count());
    }

    /** For a module, jdeps would insist on all the modules that it requires. */
    private static boolean isModule(String jar) {
        try (ZipFile zip = new ZipFile(jar)) {
            return zip.stream().anyMatch(entry -> entry.getName().endsWith("module-info.class"));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
