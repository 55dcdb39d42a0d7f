package pagetrace.internal.analyzer;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import pagetrace.internal.analyzer.input.TraceInput;
import pagetrace.internal.analyzer.store.References;

/** Traces that may not be copied into the checkout. They are beside it, or in {@code PAGETRACE_PUBLIC_TRACES}. */
public final class PublicTraces {
    private static final Path FOLDER = Path.of(System.getProperty("pagetrace.checkout"))
            .resolve(System.getenv().getOrDefault("PAGETRACE_PUBLIC_TRACES", "../shared/traces"));

    private PublicTraces() {}

    /** Skips the test where they are absent, unless they are required. */
    public static Path path(String name) {
        assumeTrue(
                Boolean.getBoolean("pagetrace.requirePublicTraces") || Files.isDirectory(FOLDER),
                "the public traces are absent");
        return FOLDER.resolve(name);
    }

    public static References read(String name) {
        try (InputStream in = Files.newInputStream(path(name))) {
            References references = new References();
            TraceInput.DETECTED.read(in, references);
            return references;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
