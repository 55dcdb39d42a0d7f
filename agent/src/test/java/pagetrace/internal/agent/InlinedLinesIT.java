package pagetrace.internal.agent;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.bytebuddy.jar.asm.ClassReader;
import net.bytebuddy.jar.asm.ClassVisitor;
import net.bytebuddy.jar.asm.ClassWriter;
import net.bytebuddy.jar.asm.Label;
import net.bytebuddy.jar.asm.MethodVisitor;
import net.bytebuddy.jar.asm.Opcodes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pagetrace.targets.Inlining;

/** A class whose lines are all numbered as Kotlin numbers inlined code is traced at the lines of the original. */
class InlinedLinesIT {
    private static final String NAME = Inlining.class.getName();
    private static final int SHIFT = 100;

    @TempDir
    Path temp;

    @Test
    void sitesAndCallersAreAtTheLineOfTheCallWithAndWithoutTheCache() throws Exception {
        Path classes = temp.resolve("classes");
        Path file = classes.resolve(NAME.replace('.', '/') + ".class");
        Files.createDirectories(file.getParent());
        Files.write(file, renumbered());
        Set<String> expected = places(traced().main(Inlining.class).record());

        assertThat(expected).anyMatch(place -> place.startsWith("site")).anyMatch(place -> place.startsWith("call"));
        for (int run = 0; run < 2; run++) {
            Recorded trace = traced().with("-cp", classes.toString(), NAME).record();
            assertThat(places(trace)).isEqualTo(expected);
            assertThat(trace.catalog.remarks()).isEmpty();
        }
    }

    private Jvm traced() throws IOException {
        return new Jvm(temp)
                .agent(
                        "window=0",
                        "include=" + NAME + ":java.util.DualPivotQuicksort",
                        "cache=" + temp.resolve("cache"));
    }

    private static Set<String> places(Recorded trace) {
        return Stream.concat(
                        trace.catalog.sites().stream()
                                .filter(site -> site.className().equals(NAME))
                                .map(site -> "site " + site.line()),
                        trace.catalog.frames().stream()
                                .filter(frame -> frame.call().className().equals(NAME))
                                .map(frame -> "call " + frame.call().line()))
                .collect(Collectors.toSet());
    }

    private static byte[] renumbered() throws IOException {
        String map = "SMAP\nInlining.java\nKotlin\n*S Kotlin\n*F\n+ 1 Inlining.java\nInlining\n*L\n1#1,200:1\n"
                + "*S KotlinDebug\n*F\n+ 1 Inlining.java\nInlining\n*L\n"
                + IntStream.range(1, SHIFT)
                        .mapToObj(line -> line + "#1:" + (line + SHIFT) + "\n")
                        .collect(Collectors.joining())
                + "*E\n";
        ClassWriter writer = new ClassWriter(0);
        ClassVisitor renumbering = new ClassVisitor(Opcodes.ASM9, writer) {
            @Override
            public void visitSource(String source, String debug) {
                super.visitSource(source, map);
            }

            @Override
            public MethodVisitor visitMethod(int access, String name, String type, String signature, String[] thrown) {
                return new MethodVisitor(api, super.visitMethod(access, name, type, signature, thrown)) {
                    @Override
                    public void visitLineNumber(int line, Label start) {
                        super.visitLineNumber(line + SHIFT, start);
                    }
                };
            }
        };
        try (InputStream in = Inlining.class.getResourceAsStream("Inlining.class")) {
            new ClassReader(in.readAllBytes()).accept(renumbering, 0);
        }
        return writer.toByteArray();
    }
}
