package pagetrace.internal.workloads;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.zip.CRC32C;
import javax.tools.FileObject;
import javax.tools.ForwardingJavaFileManager;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileManager;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.ToolProvider;

/** javac compiling generated classes that use generics, lambdas, records and each other, all in memory. */
final class Compilation {
    private static final String TEMPLATE = """
            package generated;

            import java.util.*;
            import java.util.function.*;
            import java.util.stream.*;

            public class Unit$SELF<T extends Comparable<T>> {
                public record Item<V>(String name, int weight, V value) {}

                enum State { NEW, OPEN, CLOSED }

                private final Map<String, List<Item<T>>> groups = new TreeMap<>();

                public void add(String name, T value) {
                    groups.computeIfAbsent(name, key -> new ArrayList<>()).add(new Item<>(name, $CONSTANT, value));
                }

                public Map<Integer, Long> histogram(Predicate<? super T> filter) {
                    return groups.values().stream()
                            .flatMap(List::stream)
                            .filter(item -> filter.test(item.value()))
                            .collect(Collectors.groupingBy(item -> item.weight() % $CONSTANT, Collectors.counting()));
                }

                public int score(Unit$OTHER<String> other, int[] weights) {
                    int total = other.histogram(String::isEmpty).size();
                    for (int i = 0; i < weights.length; i++) {
                        total += switch (State.values()[i % 3]) {
                            case NEW -> weights[i] * $CONSTANT;
                            case OPEN -> ("unit" + i + total).length();
                            case CLOSED -> Math.max(total, weights[i]) >> 1;
                        };
                    }
                    return total;
                }
            }
            """;

    private Compilation() {}

    static String run(int classes, Random random) throws IOException {
        JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
        if (compiler == null) {
            throw new IllegalStateException("this workload needs a JDK: the module jdk.compiler is missing");
        }
        List<JavaFileObject> sources = new ArrayList<>();
        for (int i = 0; i < classes; i++) {
            sources.add(source(i, random.nextInt(classes), 2 + random.nextInt(1_000)));
        }
        try (Outputs outputs = new Outputs(compiler.getStandardFileManager(null, Locale.ROOT, UTF_8))) {
            if (!compiler.getTask(null, outputs, null, List.of("-proc:none"), null, sources)
                    .call()) {
                throw new IllegalStateException("the generated sources do not compile");
            }
            CRC32C checksum = new CRC32C();
            outputs.files.values().forEach(bytes -> checksum.update(bytes.toByteArray()));
            return classes + " sources, " + outputs.files.size() + " class files, checksum " + checksum.getValue();
        }
    }

    private static JavaFileObject source(int self, int other, int constant) {
        String text = TEMPLATE.replace("$SELF", Integer.toString(self))
                .replace("$OTHER", Integer.toString(other))
                .replace("$CONSTANT", Integer.toString(constant));
        return new SimpleJavaFileObject(URI.create("memory:///Unit" + self + ".java"), JavaFileObject.Kind.SOURCE) {
            @Override
            public CharSequence getCharContent(boolean ignoreEncodingErrors) {
                return text;
            }
        };
    }

    private static final class Outputs extends ForwardingJavaFileManager<JavaFileManager> {
        final Map<String, ByteArrayOutputStream> files = new TreeMap<>();

        Outputs(JavaFileManager delegate) {
            super(delegate);
        }

        @Override
        public JavaFileObject getJavaFileForOutput(
                Location location, String name, JavaFileObject.Kind kind, FileObject sibling) {
            return new SimpleJavaFileObject(URI.create("memory:///" + name + kind.extension), kind) {
                @Override
                public OutputStream openOutputStream() {
                    return files.computeIfAbsent(name, unused -> new ByteArrayOutputStream());
                }
            };
        }
    }
}
