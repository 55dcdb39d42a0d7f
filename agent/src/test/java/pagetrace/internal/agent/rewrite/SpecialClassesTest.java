package pagetrace.internal.agent.rewrite;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import net.bytebuddy.jar.asm.ClassReader;
import net.bytebuddy.jar.asm.ClassVisitor;
import net.bytebuddy.jar.asm.ClassWriter;
import net.bytebuddy.jar.asm.Label;
import net.bytebuddy.jar.asm.MethodVisitor;
import net.bytebuddy.jar.asm.Opcodes;
import net.bytebuddy.utility.OpenedClassReader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import pagetrace.internal.trace.catalog.Remark;

/** Classes and methods that get other probes than usual, or none. */
class SpecialClassesTest {
    private static final String ONE_WRITE = "static int count; public static Object run() { return count = 1; }";

    @TempDir
    Path folder;

    @Test
    void onlyTheMethodThatWouldPass64KbGoesWithoutProbes() throws Exception {
        Program program = Program.compile(folder, """
                static int count;
                static void huge() { %s }
                public static Object run() { huge(); return count; }
                """.formatted("count++;".repeat(4_000)));

        assertThat(program.probeCalls()).containsExactly("getStatic() STATIC_FIELD run:3 Target.count");
        assertThat(program.remarks())
                .containsExactly(new Remark(Remark.SKIPPED_METHOD, "Target::huge", "probes would push it past 64 KB"));
    }

    @Test
    void aMethodThatProbesMakeTooLongToCompileIsNamed() throws Exception {
        Program program = Program.compile(
                folder, "static int count; public static Object run() { " + "count++;".repeat(500) + " return 0; }");

        assertThat(program.probeCalls()).hasSize(1_000);
        assertThat(program.remarks())
                .containsExactly(
                        new Remark(Remark.INTERPRETED_METHOD, "Target::run", "probes push it past 8,000 bytes"));
    }

    @Test
    void aClassIsNotRewrittenTwice() throws Exception {
        Program program = Program.compile(folder, ONE_WRITE);
        byte[] once = program.spy().link(program.rewrittenTarget());

        assertThat(calls(once, "run")).contains("putStatic");
        assertThat(program.rewrite(once, false).classLength()).isZero();
    }

    @Test
    void aClassWithoutAccessesOrAnExcludedOneStaysAsItIs() throws Exception {
        assertThat(Program.compile(folder, "int one() { return 1; }")
                        .rewrittenTarget()
                        .classLength())
                .isZero();
        assertThat(Program.compile(folder, ONE_WRITE)
                        .options("exclude=Tar*")
                        .rewrittenTarget()
                        .classLength())
                .isZero();
    }

    @Test
    void triggersGoIntoExcludedClassesTooWithTheEndFirst() throws Exception {
        Program program =
                Program.compile(folder, ONE_WRITE).options("exclude=Target,begin=Target::run,end=Target::run");

        assertThat(program.probeCalls()).containsExactly("end", "begin");
    }

    @Test
    void anAbsentTypeIsNeverLoaded() throws Exception {
        Program program = Program.of(target(Opcodes.V1_8, code -> {
            code.visitFieldInsn(Opcodes.GETSTATIC, "absent/Owner", "field", "Labsent/Type;");
            code.visitInsn(Opcodes.ARETURN);
        }));

        assertThat(program.rewrittenTarget().classLength()).isPositive();
        assertThat(program.outcome()).contains("NoClassDefFoundError: absent/Owner");
        assertThat(program.probeCalls()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(ints = {Opcodes.V1_1, Opcodes.V1_4, Opcodes.V1_5, Opcodes.V1_6})
    void oldClassesWithSubroutinesAndNoFrames(int version) throws Exception {
        Program program = Program.of(target(version, code -> {
            Label subroutine = new Label();
            code.visitJumpInsn(Opcodes.JSR, subroutine);
            code.visitLdcInsn("done");
            code.visitInsn(Opcodes.ARETURN);
            code.visitLabel(subroutine);
            code.visitVarInsn(Opcodes.ASTORE, 0);
            code.visitInsn(Opcodes.ICONST_2);
            code.visitIntInsn(Opcodes.NEWARRAY, Opcodes.T_INT);
            code.visitInsn(Opcodes.ARRAYLENGTH);
            code.visitInsn(Opcodes.POP);
            code.visitVarInsn(Opcodes.RET, 0);
        }));

        assertThat(program.optimized().probeCalls())
                .containsExactly("newArray(int[2]) ALLOCATION run:0", "length(int[2]) LENGTH run:0");
    }

    @Test
    void aConstructorThatJumpsBackOverSuperIsSkipped() throws Exception {
        ClassWriter type = begin(Opcodes.V1_5);
        method(type, 0, "<init>", "()V", code -> {
            Label callSuper = new Label();
            Label start = new Label();
            Label back = new Label();
            code.visitJumpInsn(Opcodes.GOTO, start);
            code.visitLabel(callSuper);
            code.visitVarInsn(Opcodes.ALOAD, 0);
            code.visitMethodInsn(Opcodes.INVOKESPECIAL, "java/lang/Object", "<init>", "()V", false);
            code.visitInsn(Opcodes.RETURN);
            code.visitLabel(back);
            code.visitJumpInsn(Opcodes.GOTO, callSuper);
            code.visitLabel(start);
            code.visitJumpInsn(Opcodes.GOTO, back);
        });

        assertThat(Program.of(type.toByteArray()).remarks())
                .containsExactly(
                        new Remark(Remark.SKIPPED_METHOD, "Target::<init>", "it jumps back over its own super() call"));
    }

    @Test
    void objectsConstructorReportsEveryAllocation() throws Exception {
        assertThat(calls(rewrittenJdkClass("java/lang/Object"), "<init>")).containsExactly("constructed");
    }

    @Test
    void aMethodRecordedAtItsCallersHasNoProbesOfItsOwn() throws Exception {
        byte[] arrays = rewrittenJdkClass("java/util/Arrays");

        assertThat(calls(arrays, "fill([II)")).isEmpty();
        assertThat(calls(arrays, "binarySearch0([IIII)")).containsExactly("load4");
    }

    @Test
    void workThatTheJvmDoesForAnAgentIsMutedEvenWhenItThrows() throws Exception {
        assertThat(calls(rewrittenJdkClass("sun/instrument/InstrumentationImpl"), "transform("))
                .startsWith("mute")
                .endsWith("unmute", "unmute")
                .containsOnly("mute", "unmute");
    }

    @Test
    void anUnknownIntrinsicOfTheJdkIsNamed() throws Exception {
        ClassWriter type = begin(Opcodes.V17);
        type.visitMethod(Opcodes.ACC_STATIC | Opcodes.ACC_NATIVE, "scan", "([BI)I", null, null)
                .visitAnnotation("Ljdk/internal/vm/annotation/IntrinsicCandidate;", true)
                .visitEnd();
        byte[] classFile = type.toByteArray();

        assertThat(Program.of(classFile).rewrite(classFile, true).remarks())
                .extracting(Remark::subject)
                .containsExactly("accesses of Target::scan");
        assertThat(Program.of(classFile).remarks()).as("outside the JDK").isEmpty();
    }

    private static byte[] rewrittenJdkClass(String name) throws Exception {
        try (InputStream in = ClassLoader.getSystemResourceAsStream(name + ".class")) {
            byte[] classFile = in.readAllBytes();
            Program program = Program.of(classFile);
            ProbedClass probed = program.rewrite(classFile, true);
            return Arrays.copyOfRange(probed.bytes(), probed.classStart(), probed.classStart() + probed.classLength());
        }
    }

    /** The agent's methods that are called by the methods whose name and descriptor start with the prefix. */
    private static List<String> calls(byte[] classFile, String prefix) {
        List<String> methods = new ArrayList<>();
        List<String> calls = new ArrayList<>();
        MethodVisitor collector = new MethodVisitor(OpenedClassReader.ASM_API) {
            @Override
            public void visitMethodInsn(int opcode, String owner, String name, String type, boolean isInterface) {
                if (owner.startsWith("pagetrace/")) {
                    calls.add(name);
                }
            }
        };
        ClassVisitor finder = new ClassVisitor(OpenedClassReader.ASM_API) {
            @Override
            public MethodVisitor visitMethod(int access, String name, String type, String signature, String[] thrown) {
                methods.add(name + type);
                return (name + type).startsWith(prefix) ? collector : null;
            }
        };
        new ClassReader(classFile).accept(finder, 0);
        assertThat(methods).anyMatch(method -> method.startsWith(prefix));
        return calls;
    }

    private static byte[] target(int version, Consumer<MethodVisitor> run) {
        ClassWriter type = begin(version);
        method(type, Opcodes.ACC_STATIC, "run", "()Ljava/lang/Object;", run);
        return type.toByteArray();
    }

    private static ClassWriter begin(int version) {
        ClassWriter type = new ClassWriter(ClassWriter.COMPUTE_MAXS);
        type.visit(version, Opcodes.ACC_PUBLIC, "Target", null, "java/lang/Object", null);
        return type;
    }

    private static void method(
            ClassWriter type, int access, String name, String descriptor, Consumer<MethodVisitor> body) {
        MethodVisitor code = type.visitMethod(Opcodes.ACC_PUBLIC | access, name, descriptor, null, null);
        code.visitCode();
        body.accept(code);
        code.visitMaxs(0, 0);
        code.visitEnd();
    }
}
