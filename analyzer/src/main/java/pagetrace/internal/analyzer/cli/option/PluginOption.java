package pagetrace.internal.analyzer.cli.option;

import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import pagetrace.internal.analyzer.message.Failure;
import pagetrace.internal.analyzer.policy.Policies;
import pagetrace.spi.PolicyProvider;
import picocli.CommandLine.Option;

/** {@code --plugin}. */
public final class PluginOption {
    @Option(
            names = "--plugin",
            paramLabel = "JAR",
            description = "A jar, or a folder of classes, with policies of your own.")
    List<Path> jars = new ArrayList<>();

    public Policies policies() {
        try {
            Policies onClassPath = Policies.BUILT_IN.withPlugins(PluginOption.class.getClassLoader());
            if (jars.isEmpty()) {
                return onClassPath;
            }
            // The loader lives as long as the command.
            Policies all =
                    Policies.BUILT_IN.withPlugins(new URLClassLoader(urls(), PluginOption.class.getClassLoader()));
            if (all.all().size() == onClassPath.all().size()) {
                throw Failure.of("no policy in " + jars + ": a plug-in names its class in META-INF/services/"
                        + PolicyProvider.class.getName());
            }
            return all;
        } catch (IllegalArgumentException | MalformedURLException e) {
            throw Failure.of(String.valueOf(e.getMessage()));
        }
    }

    private URL[] urls() throws MalformedURLException {
        List<URL> urls = new ArrayList<>();
        for (Path jar : jars) {
            if (!Files.exists(jar)) {
                throw Failure.of(jar + ": no such file");
            }
            urls.add(jar.toUri().toURL());
        }
        return urls.toArray(URL[]::new);
    }
}
