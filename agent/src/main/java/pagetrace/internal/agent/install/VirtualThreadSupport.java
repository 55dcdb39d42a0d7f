package pagetrace.internal.agent.install;

import net.bytebuddy.jar.asm.ClassReader;
import net.bytebuddy.jar.asm.ClassVisitor;
import net.bytebuddy.jar.asm.ClassWriter;
import net.bytebuddy.jar.asm.MethodVisitor;
import net.bytebuddy.jar.asm.Opcodes;
import org.jspecify.annotations.Nullable;
import pagetrace.internal.agent.jvm.VmStructs;
import pagetrace.internal.agent.options.StartException;

/** Gives the probes' {@code Threads} class the calls that exist only on a JDK with virtual threads. */
final class VirtualThreadSupport extends ClassVisitor {
    private static final String CONTINUATION = "jdk/internal/vm/Continuation";
    private static final String LANG_ACCESS = "jdk/internal/access/JavaLangAccess";

    private final String self;

    private VirtualThreadSupport(ClassVisitor next, String self) {
        super(Opcodes.ASM9, next);
        this.self = self;
    }

    /**
     * Leaves the class unchanged on a JVM without continuations: there each virtual thread is a system thread, and the
     * call to pin one would fail.
     */
    static byte[] adapt(byte[] threadsClass, VmStructs vm) throws StartException, ClassNotFoundException {
        if (!vm.isSet("VMContinuations")) {
            return threadsClass;
        }
        // Its initializer registers the native method that pins. Left to the first probe, it would run into probes that
        // pin, or make other threads wait for it while they hold the probes' locks.
        Class.forName(CONTINUATION.replace('/', '.'), true, null);
        ClassReader reader = new ClassReader(threadsClass);
        ClassWriter writer = new ClassWriter(0);
        reader.accept(new VirtualThreadSupport(writer, reader.getClassName()), 0);
        return writer.toByteArray();
    }

    @Override
    public MethodVisitor visitMethod(
            int access, String method, String descriptor, @Nullable String signature, String @Nullable [] exceptions) {
        return new MethodVisitor(api, super.visitMethod(access, method, descriptor, signature, exceptions)) {
            @Override
            public void visitCode() {
                super.visitCode();
                if (method.equals("pin") || method.equals("unpin")) {
                    super.visitMethodInsn(Opcodes.INVOKESTATIC, CONTINUATION, method, "()V", false);
                }
            }

            @Override
            public void visitMethodInsn(int opcode, String owner, String name, String type, boolean isInterface) {
                if (method.equals("carrier")) {
                    super.visitFieldInsn(Opcodes.GETSTATIC, self, "LANG", "L" + LANG_ACCESS + ";");
                    super.visitMethodInsn(Opcodes.INVOKEINTERFACE, LANG_ACCESS, "currentCarrierThread", type, true);
                } else {
                    super.visitMethodInsn(opcode, owner, name, type, isInterface);
                }
            }
        };
    }
}
