package pagetrace.internal.agent.jvm;

import java.io.File;
import java.io.IOException;
import java.lang.instrument.Instrumentation;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.StandardOpenOption;
import java.util.Map;
import java.util.Set;
import jdk.internal.misc.Unsafe;

/**
 * Keeps C2 away from the agent's rewriting code. That code is hot only while the
 * program starts, and C2 spent over a second on it while the program's own methods waited in the queue.
 */
public final class CompilerDirectives {
    private static final String DIRECTIVE = """
            [{match: ["pagetrace/internal/agent/bytebuddy/*.*", "pagetrace/internal/agent/rewrite/*.*"],
              c2: {Exclude: true}}]
            """;

    private CompilerDirectives() {}

    /** Does nothing where the JVM cannot be asked: that only costs time. */
    public static void limit(Instrumentation instrumentation) {
        Module management = ModuleLayer.boot().findModule("jdk.management").orElse(null);
        if (management == null) {
            return;
        }
        instrumentation.redefineModule(
                management,
                Set.of(),
                Map.of(),
                Map.of("com.sun.management.internal", Set.of(CompilerDirectives.class.getModule())),
                Set.of(),
                Map.of());
        File file = new File(System.getProperty("java.io.tmpdir"), "pagetrace-" + System.nanoTime() + ".json");
        try {
            if (file.createNewFile()) {
                try {
                    Files.writeString(file.toPath(), DIRECTIVE, StandardOpenOption.WRITE, LinkOption.NOFOLLOW_LINKS);
                    execute("Compiler.directives_add \"" + file + "\"");
                } finally {
                    Files.delete(file.toPath());
                }
            }
        } catch (IOException | ReflectiveOperationException | RuntimeException | LinkageError e) {
            // The JVM cannot be asked, which only costs time.
        }
    }

    /**
     * Runs a diagnostic command without the MBean server, whose start would fix the application's logging and JMX
     * settings.
     */
    private static void execute(String command) throws ReflectiveOperationException {
        Class.forName("java.lang.management.ManagementFactory");
        Class.forName("com.sun.management.internal.PlatformMBeanProviderImpl");
        Class<?> commands = Class.forName("com.sun.management.internal.DiagnosticCommandImpl");
        Method execute = commands.getDeclaredMethod("executeDiagnosticCommand", String.class);
        execute.setAccessible(true);
        execute.invoke(Unsafe.getUnsafe().allocateInstance(commands), command);
    }
}
