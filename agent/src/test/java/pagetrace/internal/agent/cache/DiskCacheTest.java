package pagetrace.internal.agent.cache;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DiskCacheTest {
    @TempDir
    Path temp;

    private static ReusableBytes key(String text) {
        ReusableBytes key = new ReusableBytes();
        System.arraycopy(text.getBytes(UTF_8), 0, key.reset(text.length()), 0, text.length());
        return key;
    }

    private static String value(DiskCache cache, String key) {
        ReusableBytes entry = new ReusableBytes();
        return cache.get(key(key), entry)
                ? new String(entry.array(), key.length(), entry.length() - key.length() - Integer.BYTES, UTF_8)
                : null;
    }

    private List<Path> entries() throws IOException {
        try (Stream<Path> files = Files.list(temp)) {
            return files.filter(file -> file.toString().endsWith(DiskCache.SUFFIX))
                    .toList();
        }
    }

    @Test
    void anEntryCutOrChangedAtAnyByteIsAMiss() throws IOException {
        DiskCache cache = new DiskCache(temp.toFile(), 1 << 20);
        cache.put(key("class"), "probes".getBytes(UTF_8));
        Path file = entries().get(0);
        byte[] whole = Files.readAllBytes(file);
        assertThat(value(cache, "class")).isEqualTo("probes");

        for (int at = 0; at < whole.length; at++) {
            Files.write(file, Arrays.copyOf(whole, at));
            assertThat(value(cache, "class")).isNull();
            byte[] changed = whole.clone();
            changed[at]++;
            Files.write(file, changed);
            assertThat(value(cache, "class")).isNull();
        }
    }

    @Test
    void keysWithOneChecksumAreToldApart() throws IOException {
        DiskCache cache = new DiskCache(temp.toFile(), 1 << 20);
        cache.put(key("plumless"), "one".getBytes(UTF_8));
        assertThat(value(cache, "buckeroo")).isNull();
        cache.put(key("buckeroo"), "other".getBytes(UTF_8));

        assertThat(entries()).hasSize(1);
        assertThat(value(cache, "buckeroo")).isEqualTo("other");
        assertThat(value(cache, "plumless")).isNull();
    }

    @Test
    void itStaysWithinItsBoundAndDropsTheOldestAndAnyDraftOfAKilledJvm() throws IOException {
        DiskCache cache = new DiskCache(temp.toFile(), 10 * 4096);
        Path draft = Files.writeString(temp.resolve("1-draft" + DiskCache.SUFFIX), "half");
        assertThat(draft.toFile().setLastModified(1_000)).isTrue();
        for (int i = 0; i < 30; i++) {
            cache.put(key("key " + i), new byte[100]);
            for (Path entry : entries()) {
                if (entry.toFile().lastModified() > 100_000) {
                    assertThat(entry.toFile().setLastModified(2_000 + 1_000 * i))
                            .isTrue();
                }
            }
        }
        assertThat(entries()).hasSize(11);

        cache.trim();
        cache.put(key("later"), "kept".getBytes(UTF_8));

        assertThat(entries()).hasSize(6).doesNotContain(draft);
        assertThat(value(cache, "later")).isEqualTo("kept");
        assertThat(value(cache, "key 4")).isNull();
        assertThat(value(cache, "key 5")).isNotNull();

        cache.trim();
        assertThat(entries()).hasSize(6);
    }

    @Test
    void aFolderThatHasGoneOrTurnedIntoAFileOnlyMisses() throws IOException {
        for (Path folder : List.of(temp.resolve("gone"), Files.writeString(temp.resolve("file"), "text"))) {
            DiskCache cache = new DiskCache(folder.toFile(), 1 << 20);
            cache.put(key("class"), new byte[1]);
            cache.trim();
            assertThat(value(cache, "class")).isNull();
        }
    }

    @Test
    void onlyAFolderOfTheUsersOwnIsOpened() throws IOException {
        long user = (Integer) Files.getAttribute(temp, "unix:uid");
        String folder = temp.resolve("cache").toString();
        DiskCache.open(folder, user);

        assertThatThrownBy(() -> DiskCache.open(folder, user + 1)).hasMessageContaining("belongs to another user");
        Files.setPosixFilePermissions(Path.of(folder), PosixFilePermissions.fromString("rwxrwx---"));
        assertThatThrownBy(() -> DiskCache.open(folder, user)).hasMessageContaining("other users can write");
    }
}
