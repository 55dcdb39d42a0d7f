package pagetrace.internal.agent;

import java.io.File;
import java.lang.instrument.Instrumentation;
import java.lang.reflect.InvocationTargetException;
import org.jspecify.annotations.Nullable;

/**
 * The agent's entry point. The application's loader sees only this class and {@link PrivateLoader}. It starts the rest
 * in a private loader, so that what {@code java.base} opens to the agent stays closed to the class path.
 */
public final class Premain {
    /** Kept, since the probes that the first recording installs serve every later one. */
    private static @Nullable ClassLoader loader;

    private Premain() {}

    public static void premain(@Nullable String arguments, Instrumentation instrumentation) throws Throwable {
        try {
            startPrivately(arguments, instrumentation, false);
        } catch (SecurityException e) {
            System.err.println(
                    "pagetrace: the security manager's policy must grant all permissions to the agent's jar");
            Runtime.getRuntime().halt(1);
        }
    }

    public static void agentmain(@Nullable String arguments, Instrumentation instrumentation) {
        try {
            startPrivately(arguments, instrumentation, true);
        } catch (Throwable problem) {
            // If this were rethrown, the JVM would print it as the application's exception. The attaching tool gets no
            // answer, and reports that.
        }
    }

    private static synchronized void startPrivately(
            @Nullable String arguments, Instrumentation instrumentation, boolean attached) throws Throwable {
        File jar = new File(Premain.class
                .getProtectionDomain()
                .getCodeSource()
                .getLocation()
                .toURI());
        if (loader == null) {
            loader = new PrivateLoader(jar);
        }
        try {
            loader.loadClass("pagetrace.internal.agent.Agent")
                    .getMethod("start", String.class, Instrumentation.class, File.class, boolean.class)
                    .invoke(null, arguments == null ? "" : arguments, instrumentation, jar, attached);
        } catch (InvocationTargetException e) {
            throw e.getCause();
        }
    }
}
