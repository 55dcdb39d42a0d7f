package pagetrace.internal.agent.file;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.zip.ZipEntry;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pagetrace.internal.trace.header.Detail;
import pagetrace.internal.trace.header.Details;

class MainApplicationTest {
    @TempDir
    Path folder;

    private String jar(String manifest, String... classes) throws IOException {
        Path jar = folder.resolve("my app.jar");
        try (JarOutputStream out = new JarOutputStream(
                Files.newOutputStream(jar),
                new Manifest(
                        new ByteArrayInputStream(("Manifest-Version: 1.0\n" + manifest + "\n").getBytes(UTF_8))))) {
            for (String name : classes) {
                out.putNextEntry(new ZipEntry(name + ".class"));
            }
        }
        return jar.toString();
    }

    private static String packages(String command, String classPath) throws IOException {
        return MainApplication.describe(command, classPath).get(Detail.APPLICATION_PACKAGES);
    }

    @Test
    void aThinJarIsTheApplicationAndAFatOneOnlyInTheMainClassesProject() throws IOException {
        String thin = jar("Main-Class: shop.Main", "shop/Main", "util/text/Words");
        assertThat(packages(thin + " --password hunter2", thin)).isEqualTo("shop:util");

        String fat =
                jar("Main-Class: com.acme.cli.Main", "com/acme/cli/Main", "io/netty/A", "com/fasterxml/B", "kotlin/C");
        assertThat(packages(fat, fat)).isEqualTo("com.acme");
    }

    @Test
    void aLaunchersJarNamesTheRealMainClass() throws IOException {
        String boot = jar(
                "Main-Class: org.springframework.boot.loader.JarLauncher\nStart-Class: io.github.ann.Shop",
                "org/springframework/A");

        assertThat(MainApplication.describe(boot, boot))
                .isEqualTo(Details.NONE
                        .with(Detail.MAIN_CLASS, "io.github.ann.Shop")
                        .with(Detail.APPLICATION_PACKAGES, "io.github.ann"));
    }

    @Test
    void aFolderOfClassesIsTheApplicationAndAPathIsNeverTakenForAClass() throws IOException {
        for (String name : List.of("Main", "org/acme/deep/er/A")) {
            Files.createDirectories(folder.resolve(name).getParent());
            Files.createFile(folder.resolve(name + ".class"));
        }

        assertThat(packages("Main secret", folder.toString())).isEqualTo("org.acme");
        assertThat(packages("app/com.acme.Main", "")).isEqualTo("com.acme");
        assertThat(MainApplication.describe("/home/someone/app.jar", "")).isEqualTo(Details.NONE);
    }
}
