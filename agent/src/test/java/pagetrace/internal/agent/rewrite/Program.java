package pagetrace.internal.agent.rewrite;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import net.bytebuddy.dynamic.loading.ByteArrayClassLoader;
import pagetrace.internal.agent.options.AgentOptions;
import pagetrace.internal.agent.options.StartException;
import pagetrace.internal.trace.catalog.Remark;

/** Class files to rewrite and run in this JVM. Their entry point is {@code static Object Target.run()}. */
final class Program {
    private final Map<String, byte[]> classes;
    private final ProbeSpy spy = new ProbeSpy();
    private String options = "";
    private ClassRewriter.Optimizations optimizations = ClassRewriter.Optimizations.NONE;

    private Program(Map<String, byte[]> classes) {
        this.classes = classes;
    }

    static Program of(byte[] targetClass) {
        return new Program(Map.of("Target", targetClass));
    }

    /** Compiles the members of the class {@code Target}, which start on line 1. */
    static Program compile(Path folder, String members) throws IOException {
        Path source = Files.writeString(folder.resolve("Target.java"), "public class Target { " + members + "}");
        ByteArrayOutputStream errors = new ByteArrayOutputStream();
        int status = ToolProvider.getSystemJavaCompiler()
                .run(null, null, errors, "-g", "-proc:none", "-cp", folder.toString(), source.toString());
        assertThat(status).as(errors.toString(UTF_8)).isZero();
        Map<String, byte[]> classes = new HashMap<>();
        try (Stream<Path> files = Files.list(folder)) {
            for (Path file : files.filter(path -> !path.equals(source)).toList()) {
                classes.put(file.getFileName().toString().replace(".class", ""), Files.readAllBytes(file));
            }
        }
        return new Program(classes);
    }

    Program options(String agentOptions) {
        options = agentOptions;
        return this;
    }

    Program optimized() {
        optimizations = new ClassRewriter.Optimizations(true, true);
        return this;
    }

    ProbeSpy spy() {
        return spy;
    }

    ProbedClass rewrite(byte[] classFile, boolean boot) throws StartException {
        ClassSelector selector = new ClassSelector(AgentOptions.parse(options));
        return new ProbedClass(new ClassRewriter(selector, optimizations).rewrite(classFile, boot), 0);
    }

    ProbedClass rewrittenTarget() throws StartException {
        return rewrite(classes.get("Target"), false);
    }

    List<Remark> remarks() throws IOException, StartException {
        return rewrittenTarget().remarks();
    }

    /** Runs the rewritten classes, which must verify and end as the originals do, and returns the probes' calls. */
    List<String> probeCalls() throws ReflectiveOperationException, StartException {
        Map<String, byte[]> rewritten = new HashMap<>(classes);
        for (Map.Entry<String, byte[]> entry : classes.entrySet()) {
            ProbedClass probed = rewrite(entry.getValue(), false);
            if (probed.classLength() > 0) {
                rewritten.put(entry.getKey(), spy.link(probed));
            }
        }
        assertThat(outcome(spy.loader(), rewritten)).isEqualTo(outcome());
        return spy.calls();
    }

    /** What the original classes return or throw. */
    String outcome() throws ReflectiveOperationException {
        return outcome(ClassLoader.getPlatformClassLoader(), classes);
    }

    private static String outcome(ClassLoader parent, Map<String, byte[]> classes) throws ReflectiveOperationException {
        Class<?> target = Class.forName("Target", true, new ByteArrayClassLoader(parent, classes));
        try {
            return String.valueOf(target.getMethod("run").invoke(null));
        } catch (InvocationTargetException e) {
            return e.getCause() + " at " + e.getCause().getStackTrace()[0];
        }
    }
}
