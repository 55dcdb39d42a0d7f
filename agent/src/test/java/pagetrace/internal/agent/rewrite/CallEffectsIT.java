package pagetrace.internal.agent.rewrite;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.FileSystem;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import net.bytebuddy.jar.asm.ClassReader;
import net.bytebuddy.jar.asm.ClassVisitor;
import net.bytebuddy.jar.asm.MethodVisitor;
import net.bytebuddy.jar.asm.Opcodes;
import net.bytebuddy.utility.OpenedClassReader;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import pagetrace.internal.agent.JdkImage;
import pagetrace.internal.agent.options.AgentOptions;
import pagetrace.internal.agent.rewrite.code.MethodName;
import pagetrace.internal.agent.rewrite.effect.BodyTreatment;
import pagetrace.internal.agent.rewrite.effect.UnlistedMethods;
import pagetrace.internal.trace.catalog.Remark;

/** The table against every class of the traced JDK's {@code java.base}, loaded or not. */
@Execution(ExecutionMode.SAME_THREAD)
class CallEffectsIT {
    private static final MethodVisitor NOWHERE = new MethodVisitor(OpenedClassReader.ASM_API) {};
    private static final List<Remark> REMARKS = new ArrayList<>();
    private static final Map<String, BodyTreatment> BODIES = new TreeMap<>();

    @BeforeAll
    static void readTheJdk() throws Exception {
        ClassSelector selection = new ClassSelector(AgentOptions.parse(""));
        try (FileSystem image = JdkImage.open();
                Stream<Path> files = Files.walk(image.getPath("/modules/java.base"))) {
            for (Path file :
                    files.filter(path -> path.toString().endsWith(".class")).toList()) {
                ClassReader reader = new ClassReader(Files.readAllBytes(file));
                if (selection.probes(reader.getClassName().replace('/', '.'))) {
                    read(reader);
                }
            }
        }
    }

    @Test
    void everyIntrinsicAndNativeTransferIsListedOrAKnownGap() {
        // The lines for this class follow the JDK that loads the table, which is the tests' own here.
        assertThat(REMARKS)
                .filteredOn(remark -> !remark.subject().contains("java.io.RandomAccessFile::"))
                .isEmpty();
    }

    @Test
    void aNativeTransferIsReportedWhenItsNameOrArgumentsAreNew() {
        assertThat(remarksOnNative("readBytes", "([BII)I")).isEmpty();
        assertThat(remarksOnNative("readBytes1", "([BII)I"))
                .extracting(Remark::subject)
                .containsExactly("accesses of java.io.FileInputStream::readBytes1");
        assertThat(remarksOnNative("readBytes", "(I[BII)I")).hasSize(1);
    }

    @Test
    void onlyBodiesThatReachProbesPayForMuting() {
        assertThat(BODIES)
                .containsEntry("java/util/Arrays.copyOf([BI)[B", BodyTreatment.PLAIN)
                .containsEntry("java/util/Arrays.copyOf([Ljava/lang/Object;I)[Ljava/lang/Object;", BodyTreatment.PLAIN)
                .containsEntry("java/util/Arrays.fill([IIII)V", BodyTreatment.PLAIN)
                .containsEntry("java/lang/StringLatin1.equals([B[B)Z", BodyTreatment.PLAIN)
                .containsEntry("java/lang/StringUTF16.getChar([BI)C", BodyTreatment.PLAIN)
                .containsEntry("java/util/Arrays.equals([B[B)Z", BodyTreatment.MUTED)
                .containsEntry("java/lang/StringLatin1.compareTo([B[B)I", BodyTreatment.MUTED);
    }

    private static List<Remark> remarksOnNative(String name, String descriptor) {
        List<Remark> remarks = new ArrayList<>();
        MethodName method = new MethodName("java.io.FileInputStream", name, descriptor);
        UnlistedMethods.reporting(NOWHERE, "java/io/FileInputStream", Opcodes.ACC_NATIVE, method, remarks);
        return remarks;
    }

    private static void read(ClassReader reader) {
        String owner = reader.getClassName();
        ClassOutline outline = new ClassOutline(reader);
        reader.accept(
                new ClassVisitor(OpenedClassReader.ASM_API) {
                    private int methods;

                    @Override
                    public MethodVisitor visitMethod(
                            int access, String name, String descriptor, String signature, String[] thrown) {
                        BodyTreatment body = BodyTreatment.of(
                                owner, name, descriptor, outline.code(methods++).instructions());
                        if (body != BodyTreatment.PROBED) {
                            BODIES.put(owner + "." + name + descriptor, body);
                        }
                        MethodName method = new MethodName(owner.replace('/', '.'), name, descriptor);
                        return UnlistedMethods.reporting(NOWHERE, owner, access, method, REMARKS);
                    }
                },
                ClassReader.SKIP_CODE);
    }
}
