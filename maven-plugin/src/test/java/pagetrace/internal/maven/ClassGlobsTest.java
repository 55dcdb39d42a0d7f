package pagetrace.internal.maven;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ClassGlobsTest {
    @Test
    void theOutermostPackagesStandForAllClasses(@TempDir Path folder) throws IOException {
        for (String file : List.of(
                "com/acme/App.class",
                "com/acme/db/Row.class",
                "com/acme2/B.class",
                "Loose.class",
                "Loose$1.class",
                "module-info.class",
                "org/data.txt")) {
            Files.createDirectories(folder.resolve(file).getParent());
            Files.createFile(folder.resolve(file));
        }

        assertThat(ClassGlobs.in(List.of(folder, folder.resolve("absent"))))
                .containsExactly("Loose*", "com.acme.*", "com.acme2.*");
    }
}
