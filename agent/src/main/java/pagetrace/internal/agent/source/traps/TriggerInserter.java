package pagetrace.internal.agent.source.traps;

import java.util.Map;
import net.bytebuddy.jar.asm.ClassReader;
import net.bytebuddy.jar.asm.ClassVisitor;
import net.bytebuddy.jar.asm.ClassWriter;
import net.bytebuddy.jar.asm.MethodVisitor;
import net.bytebuddy.jar.asm.Opcodes;
import org.jspecify.annotations.Nullable;
import pagetrace.internal.agent.options.Trigger;
import pagetrace.internal.agent.rewrite.code.CodeReader;

/** Puts calls of {@link TriggerCalls} at the start of one class's methods. */
final class TriggerInserter extends ClassVisitor {
    /** The name that the build gives to {@link TriggerCalls}. */
    static final String CALLS = "java/lang/PagetraceTriggerCalls";

    private final String className;
    private final Map<Integer, Trigger> triggers;

    private TriggerInserter(ClassVisitor next, String className, Map<Integer, Trigger> triggers) {
        super(Opcodes.ASM9, next);
        this.className = className;
        this.triggers = triggers;
    }

    /** The triggers are by the number that each passes on. Those of other classes are ignored. */
    static byte[] insert(byte[] classFile, Map<Integer, Trigger> triggers) {
        ClassReader reader = CodeReader.ofAnyVersion(classFile);
        ClassWriter writer = new ClassWriter(reader, 0);
        reader.accept(new TriggerInserter(writer, reader.getClassName().replace('/', '.'), triggers), 0);
        return writer.toByteArray();
    }

    @Override
    public MethodVisitor visitMethod(
            int access, String name, String descriptor, @Nullable String signature, String @Nullable [] exceptions) {
        MethodVisitor method = super.visitMethod(access, name, descriptor, signature, exceptions);
        for (Map.Entry<Integer, Trigger> each : triggers.entrySet()) {
            method = each.getValue().names(className, name) ? calling(method, each.getKey()) : method;
        }
        return method;
    }

    private static MethodVisitor calling(MethodVisitor next, int trigger) {
        return new MethodVisitor(Opcodes.ASM9, next) {
            @Override
            public void visitCode() {
                super.visitCode();
                if (trigger == Triggers.HEAP_DOWNCALL) {
                    super.visitVarInsn(Opcodes.ILOAD, 0);
                } else {
                    super.visitIntInsn(Opcodes.BIPUSH, trigger);
                }
                super.visitMethodInsn(Opcodes.INVOKESTATIC, CALLS, "entered", "(I)V", false);
            }

            @Override
            public void visitMaxs(int maxStack, int maxLocals) {
                super.visitMaxs(Math.max(1, maxStack), maxLocals);
            }
        };
    }
}
