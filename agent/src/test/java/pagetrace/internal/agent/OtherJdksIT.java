package pagetrace.internal.agent;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.Files;
import java.nio.file.Path;
import net.bytebuddy.jar.asm.ClassReader;
import net.bytebuddy.jar.asm.ClassVisitor;
import net.bytebuddy.jar.asm.ClassWriter;
import net.bytebuddy.jar.asm.MethodVisitor;
import net.bytebuddy.jar.asm.Opcodes;
import net.bytebuddy.jar.asm.Type;
import net.bytebuddy.utility.OpenedClassReader;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import pagetrace.internal.trace.catalog.Remark;

/** The traced JDK's classes, patched into the shapes that other releases give them. */
@Execution(ExecutionMode.SAME_THREAD)
class OtherJdksIT {
    @TempDir
    Path temp;

    @Test
    @Tag("matrix")
    void workThatMovesToAHelperAsInJdk21IsRecordedOnce() throws Exception {
        moveToHelper("java/util/Arrays", "copyOfRange([BII)[B", "copyOfRangeHelper");

        Recorded trace = BulkRuns.record(patched(), "1", "(copyOfRange|String.substring).*");

        BulkRuns.assertAsNamed(trace, 4);
        assertThat(trace.catalog.remarks()).isEmpty();
    }

    @Test
    @Tag("matrix")
    void intrinsicsBehindWrappersAsInJdk27AreKnownAndRecordedOnce() throws Exception {
        moveToHelper("java/lang/StringLatin1", "equals([B[B)Z", "equals0");
        moveToHelper("java/lang/StringUTF16", "compareToLatin1([B[B)I", "compareToLatin1_0");

        Recorded trace = BulkRuns.record(patched(), "1", "String.(equals|compareTo-UTF16).*");

        BulkRuns.assertAsNamed(trace, 2);
        assertThat(trace.catalog.remarks()).isEmpty();
    }

    @Test
    void anUnknownIntrinsicIsNamedInTheTrace() throws Exception {
        moveToHelper("java/lang/StringLatin1", "equals([B[B)Z", "sameBytes");

        Recorded trace = BulkRuns.record(patched(), "1", "String.equals.*");

        assertThat(trace.catalog.remarks()).singleElement().satisfies(remark -> {
            assertThat(remark.kind()).isEqualTo(Remark.MISSING);
            assertThat(remark.subject()).endsWith("java.lang.StringLatin1::sameBytes");
        });
    }

    /** Without the flag, HotSpot refuses a class whose intrinsics are not the ones that it knows. */
    private Jvm patched() throws IOException {
        return new Jvm(
                temp,
                "--patch-module=java.base=" + temp.resolve("patch"),
                "-XX:+UnlockDiagnosticVMOptions",
                "-XX:-CheckIntrinsics");
    }

    /** Renames a static method, annotations and all, and leaves one in its place that calls it. */
    private void moveToHelper(String owner, String method, String helper) throws IOException {
        ClassReader reader;
        try (FileSystem image = JdkImage.open()) {
            reader = new ClassReader(Files.readAllBytes(image.getPath("/modules/java.base", owner + ".class")));
        }
        ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
        reader.accept(
                new ClassVisitor(OpenedClassReader.ASM_API, writer) {
                    @Override
                    public MethodVisitor visitMethod(
                            int access, String name, String descriptor, String signature, String[] thrown) {
                        boolean moves = method.equals(name + descriptor);
                        if (moves) {
                            delegate(
                                    super.visitMethod(access, name, descriptor, signature, thrown),
                                    owner,
                                    helper,
                                    descriptor);
                        }
                        return super.visitMethod(access, moves ? helper : name, descriptor, signature, thrown);
                    }
                },
                0);
        Path file = temp.resolve("patch").resolve(owner + ".class");
        Files.createDirectories(file.getParent());
        Files.write(file, writer.toByteArray());
    }

    private static void delegate(MethodVisitor out, String owner, String helper, String descriptor) {
        out.visitCode();
        int slot = 0;
        for (Type argument : Type.getArgumentTypes(descriptor)) {
            out.visitVarInsn(argument.getOpcode(Opcodes.ILOAD), slot);
            slot += argument.getSize();
        }
        out.visitMethodInsn(Opcodes.INVOKESTATIC, owner, helper, descriptor, false);
        out.visitInsn(Type.getReturnType(descriptor).getOpcode(Opcodes.IRETURN));
        out.visitMaxs(0, 0);
        out.visitEnd();
    }
}
