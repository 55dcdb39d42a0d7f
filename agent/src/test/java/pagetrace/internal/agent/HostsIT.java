package pagetrace.internal.agent;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Collectors;
import org.jacoco.core.tools.ExecFileLoader;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.boot.loader.tools.Library;
import org.springframework.boot.loader.tools.LibraryScope;
import org.springframework.boot.loader.tools.Repackager;
import pagetrace.targets.Guest;
import pagetrace.targets.Hosts;

/** In other people's loaders and beside other agents, the program prints the same, and each access is recorded once. */
class HostsIT {
    interface Launch {
        Jvm with(Jvm jvm) throws Exception;
    }

    @TempDir
    Path temp;

    private Jvm assertSameAndRecordedOnce(Launch launch) throws Exception {
        Jvm.Exit untraced = launch.with(new Jvm(temp)).baseline();
        Jvm traced = launch.with(new Jvm(temp).agent("quiet=true", "window=0"));

        assertThat(untraced.out()).as(untraced.err()).contains("worked");
        assertThat(traced.run()).isEqualTo(untraced);
        assertRecordedOnce(traced);
        Sampled.assertSameAs(untraced, temp, launch);
        return traced;
    }

    private static void assertRecordedOnce(Jvm traced) throws IOException {
        assertThat(traced.trace().where(site -> site.field().equals(Guest.class.getName() + ".cell")))
                .hasSize(Guest.WRITES);
        assertThat(traced.trace().catalog.remarks()).isEmpty();
    }

    private Path jar(String name, Map<String, String> headers, Class<?>... classes) throws IOException {
        Manifest manifest = new Manifest();
        manifest.getMainAttributes().putValue("Manifest-Version", "1.0");
        headers.forEach(manifest.getMainAttributes()::putValue);
        Path jar = temp.resolve(name);
        try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar), manifest)) {
            for (Class<?> type : classes) {
                String file = type.getName().replace('.', '/') + ".class";
                out.putNextEntry(new JarEntry(file));
                try (InputStream in = type.getResourceAsStream("/" + file)) {
                    in.transferTo(out);
                }
            }
        }
        return jar;
    }

    @Test
    @Tag("matrix")
    void aSpringBootExecutableJar() throws Exception {
        Path jar = jar("app.jar", Map.of(), Guest.class, Hosts.class, Hosts.Spring.class);
        Repackager repackager = new Repackager(jar.toFile());
        repackager.setMainClass(Hosts.Spring.class.getName());
        repackager.repackage(libraries -> {
            for (String library : Jvm.libraries("spring-(?!boot-loader)|micrometer")) {
                libraries.library(new Library(new File(library), LibraryScope.COMPILE));
            }
        });

        assertSameAndRecordedOnce(jvm -> jvm.with("-jar", jar.toString()));
    }

    @Test
    @Tag("matrix")
    void anOsgiBundle() throws Exception {
        Path bundle =
                jar("bundle.jar", Map.of("Bundle-ManifestVersion", "2", "Bundle-SymbolicName", "guest"), Guest.class);

        Jvm traced = assertSameAndRecordedOnce(
                jvm -> jvm.using("org.eclipse.osgi").main(Hosts.Osgi.class, bundle.toString()));

        assertThat(traced.folder.resolve("out")).content().contains("EquinoxClassLoader");
    }

    @Test
    @Tag("matrix")
    void aNamedModuleOnTheModulePathAndInALayerOfItsOwn() throws Exception {
        Path source =
                Files.writeString(temp.resolve("module-info.java"), "module guest { exports pagetrace.targets; }");
        String guest = Jvm.CHECKOUT
                .resolve("agent/src/test/java/pagetrace/targets/Guest.java")
                .toString();
        String classes = temp.resolve("guest").toString();
        assertThat(javax.tools.ToolProvider.getSystemJavaCompiler()
                        .run(null, null, null, "-d", classes, source.toString(), guest))
                .isZero();

        assertSameAndRecordedOnce(jvm -> jvm.with("-p", classes, "-m", "guest/" + Guest.class.getName()));
        assertSameAndRecordedOnce(jvm -> jvm.main(Hosts.Layer.class, classes));
    }

    @Test
    @Tag("matrix")
    void mockitosInlineMocks() throws Exception {
        assertSameAndRecordedOnce(
                jvm -> jvm.with("-javaagent:" + Jvm.libraries("mockito-core").get(0))
                        .using("mockito|byte-buddy|objenesis")
                        .main(Hosts.Mocks.class));
    }

    @Test
    @Tag("matrix")
    void aClassRedefinedFromBytesThatHaveProbes() throws Exception {
        assertSameAndRecordedOnce(jvm -> jvm.with(
                        "-javaagent:" + Jvm.libraries("byte-buddy-agent").get(0))
                .using("byte-buddy")
                .main(Hosts.Redefining.class));
    }

    @Test
    void jacocoBeforeOrAfterUsFindsTheSameCoverage() throws Exception {
        String jacoco = "-javaagent:" + Jvm.libraries("org.jacoco.agent").get(0) + "=includes=pagetrace.targets.*";
        Jvm alone = new Jvm(temp, jacoco).main(Guest.class);
        Jvm.Exit expected = alone.run();

        Sampled.assertSameAs(expected, temp, jvm -> jvm.with(jacoco).main(Guest.class));
        for (Jvm jvm : List.of(
                new Jvm(temp, jacoco).agent("quiet=true", "window=0"),
                new Jvm(temp).agent("quiet=true", "window=0").with(jacoco))) {
            assertThat(jvm.main(Guest.class).run()).isEqualTo(expected);
            assertThat(coverage(jvm)).contains("true").isEqualTo(coverage(alone));
            assertRecordedOnce(jvm);
        }
    }

    @Test
    @Tag("matrix")
    void aLinkedImageWithoutJfrOrManagement() throws Exception {
        Path image = temp.resolve("image");
        Process jlink = new ProcessBuilder(
                        Jvm.HOME.resolve("bin/jlink").toString(),
                        "--add-modules",
                        "java.instrument",
                        "--output",
                        image.toString())
                .redirectErrorStream(true)
                .start();
        assertThat(jlink.waitFor())
                .as(new String(jlink.getInputStream().readAllBytes(), UTF_8))
                .isZero();

        Recorded trace =
                new Jvm(temp).from(image).agent("window=0").main(Guest.class).record();

        assertThat(trace.in("work")).hasSize(Guest.WRITES);
        assertThat(trace.catalog.remarks()).hasSize(Sampled.built() ? 0 : 1);
        assertThat(new Jvm(temp)
                        .from(image)
                        .agentWithoutLibrary(Jvm.TARGETS_ONLY)
                        .main(Guest.class)
                        .record()
                        .catalog
                        .remarks())
                .singleElement()
                .asString()
                .contains("collections", "jdk.management");
        Sampled.assertSameAs(
                new Jvm(temp).from(image).main(Guest.class).run(),
                temp,
                jvm -> jvm.from(image).main(Guest.class));
    }

    /** The id is a checksum of the class as JaCoCo was shown it. */
    private static String coverage(Jvm jvm) throws IOException {
        ExecFileLoader loader = new ExecFileLoader();
        loader.load(jvm.folder.resolve("jacoco.exec").toFile());
        return loader.getExecutionDataStore().getContents().stream()
                .map(data -> data.getId() + Arrays.toString(data.getProbes()))
                .collect(Collectors.joining());
    }
}
