package pagetrace.internal.agent;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;

class JarIT {
    @Test
    void ofByteBuddyItHoldsOnlyTheClassFileLayer() throws IOException {
        try (ZipFile jar = new ZipFile(Jvm.AGENT.toFile())) {
            assertThat(jar.stream().map(ZipEntry::getName).filter(name -> name.matches(".*/bytebuddy/.*\\.class")))
                    .anyMatch(name -> name.endsWith("/ClassReader.class"))
                    .hasSizeLessThan(50);
        }
    }
}
