package pagetrace.internal.agent.source.traps;

import java.util.List;
import net.bytebuddy.jar.asm.ClassReader;
import net.bytebuddy.jar.asm.ClassVisitor;
import net.bytebuddy.jar.asm.ClassWriter;
import net.bytebuddy.jar.asm.MethodVisitor;
import net.bytebuddy.jar.asm.Opcodes;
import org.jspecify.annotations.Nullable;
import pagetrace.internal.agent.rewrite.code.CodeReader;

/** Puts calls of {@link TriggerCalls} at the start of methods. */
final class TriggerInserter {
    /** @param trigger null to pass on the first argument of a static method */
    record Call(String method, @Nullable Integer trigger) {}

    private TriggerInserter() {}

    /** {@code owner} is the internal name that {@link TriggerCalls} has at run time. */
    static byte[] insert(byte[] classFile, String owner, List<Call> calls) {
        ClassReader reader = CodeReader.ofAnyVersion(classFile);
        ClassWriter writer = new ClassWriter(reader, 0);
        reader.accept(
                new ClassVisitor(Opcodes.ASM9, writer) {
                    @Override
                    public MethodVisitor visitMethod(
                            int access,
                            String name,
                            String descriptor,
                            @Nullable String signature,
                            String @Nullable [] exceptions) {
                        MethodVisitor method = super.visitMethod(access, name, descriptor, signature, exceptions);
                        for (Call call : calls) {
                            method = call.method().equals(name) ? new Entry(method, owner, call.trigger()) : method;
                        }
                        return method;
                    }
                },
                0);
        return writer.toByteArray();
    }

    private static final class Entry extends MethodVisitor {
        private final String owner;
        private final @Nullable Integer trigger;

        Entry(MethodVisitor next, String owner, @Nullable Integer trigger) {
            super(Opcodes.ASM9, next);
            this.owner = owner;
            this.trigger = trigger;
        }

        @Override
        public void visitCode() {
            super.visitCode();
            if (trigger == null) {
                super.visitVarInsn(Opcodes.ILOAD, 0);
            } else {
                super.visitIntInsn(Opcodes.BIPUSH, trigger);
            }
            super.visitMethodInsn(Opcodes.INVOKESTATIC, owner, "entered", "(I)V", false);
        }

        @Override
        public void visitMaxs(int maxStack, int maxLocals) {
            super.visitMaxs(Math.max(1, maxStack), maxLocals);
        }
    }
}
