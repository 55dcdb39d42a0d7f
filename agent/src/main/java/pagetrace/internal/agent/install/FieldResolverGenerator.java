package pagetrace.internal.agent.install;

import java.lang.invoke.MethodHandleInfo;
import jdk.internal.misc.Unsafe;
import net.bytebuddy.jar.asm.ClassWriter;
import net.bytebuddy.jar.asm.MethodVisitor;
import net.bytebuddy.jar.asm.Opcodes;
import net.bytebuddy.jar.asm.Type;
import pagetrace.internal.agent.probe.base.FieldResolver;

/**
 * Generates the {@link FieldResolver}. It has to live in {@code java.lang.invoke}, where javac compiles nothing, and it
 * cannot go through reflection or method handles, which spin classes at moments when a probe may not.
 */
final class FieldResolverGenerator {
    private static final String NAME = "java/lang/invoke/PagetraceFieldResolver";
    private static final String MEMBER = "java/lang/invoke/MemberName";
    private static final String NATIVES = "java/lang/invoke/MethodHandleNatives";
    private static final String UNSAFE = "jdk/internal/misc/Unsafe";
    private static final int TRUSTED_LOOKUP = -1;

    private FieldResolverGenerator() {}

    static FieldResolver create() throws ReflectiveOperationException {
        ClassWriter type = new ClassWriter(ClassWriter.COMPUTE_MAXS);
        type.visit(Opcodes.V17, Opcodes.ACC_FINAL | Opcodes.ACC_SUPER, NAME, null, "java/lang/Object", new String[] {
            Type.getInternalName(FieldResolver.class)
        });
        resolve(type);
        MethodVisitor declarer = onMember(type, "declarer", "Ljava/lang/Class;");
        declarer.visitMethodInsn(Opcodes.INVOKEVIRTUAL, MEMBER, "getDeclaringClass", "()Ljava/lang/Class;", false);
        end(declarer, Opcodes.ARETURN);
        offset(type, "instanceOffset", "objectFieldOffset");
        offset(type, "staticOffset", "staticFieldOffset");

        Class<?> generated = ProbeInstaller.defineInJavaBase(NAME, type.toByteArray());
        FieldResolver resolver = (FieldResolver) Unsafe.getUnsafe().allocateInstance(generated);
        Object known = resolver.resolve(Integer.class, "value", "I", false);
        if (known == null
                || resolver.instanceOffset(known) != Unsafe.getUnsafe().objectFieldOffset(Integer.class, "value")) {
            throw new NoSuchFieldException("field offsets cannot be resolved");
        }
        return resolver;
    }

    /** The JVM accepts a descriptor as a member's type, and then loads no class for it. */
    private static void resolve(ClassWriter type) throws ClassNotFoundException {
        MethodVisitor code =
                begin(type, "resolve", "(Ljava/lang/Class;Ljava/lang/String;Ljava/lang/String;Z)Ljava/lang/Object;");
        int member = 5;

        // member = new MemberName(owner, name, Object.class, REF_getField + (isStatic ? 1 : 0));
        code.visitTypeInsn(Opcodes.NEW, MEMBER);
        code.visitInsn(Opcodes.DUP);
        code.visitVarInsn(Opcodes.ALOAD, 1);
        code.visitVarInsn(Opcodes.ALOAD, 2);
        code.visitLdcInsn(Type.getType(Object.class));
        code.visitLdcInsn(MethodHandleInfo.REF_getField);
        code.visitVarInsn(Opcodes.ILOAD, 4);
        code.visitInsn(Opcodes.IADD);
        code.visitMethodInsn(
                Opcodes.INVOKESPECIAL,
                MEMBER,
                "<init>",
                "(Ljava/lang/Class;Ljava/lang/String;Ljava/lang/Class;B)V",
                false);
        code.visitVarInsn(Opcodes.ASTORE, member);

        // member.type = descriptor;
        code.visitMethodInsn(Opcodes.INVOKESTATIC, UNSAFE, "getUnsafe", "()L" + UNSAFE + ";", false);
        code.visitVarInsn(Opcodes.ALOAD, member);
        code.visitLdcInsn(Unsafe.getUnsafe().objectFieldOffset(Class.forName(MEMBER.replace('/', '.')), "type"));
        code.visitVarInsn(Opcodes.ALOAD, 3);
        code.visitMethodInsn(
                Opcodes.INVOKEVIRTUAL, UNSAFE, "putReference", "(Ljava/lang/Object;JLjava/lang/Object;)V", false);

        // return MethodHandleNatives.resolve(member, null, TRUSTED_LOOKUP, true);
        code.visitVarInsn(Opcodes.ALOAD, member);
        code.visitInsn(Opcodes.ACONST_NULL);
        code.visitLdcInsn(TRUSTED_LOOKUP);
        code.visitInsn(Opcodes.ICONST_1);
        code.visitMethodInsn(
                Opcodes.INVOKESTATIC,
                NATIVES,
                "resolve",
                "(L" + MEMBER + ";Ljava/lang/Class;IZ)L" + MEMBER + ";",
                false);
        end(code, Opcodes.ARETURN);
    }

    private static void offset(ClassWriter type, String name, String nativeName) {
        MethodVisitor code = onMember(type, name, "J");
        code.visitMethodInsn(Opcodes.INVOKESTATIC, NATIVES, nativeName, "(L" + MEMBER + ";)J", false);
        end(code, Opcodes.LRETURN);
    }

    /** Begins a method by pushing its argument as a {@code MemberName}. */
    private static MethodVisitor onMember(ClassWriter type, String name, String result) {
        MethodVisitor code = begin(type, name, "(Ljava/lang/Object;)" + result);
        code.visitVarInsn(Opcodes.ALOAD, 1);
        code.visitTypeInsn(Opcodes.CHECKCAST, MEMBER);
        return code;
    }

    private static MethodVisitor begin(ClassWriter type, String name, String descriptor) {
        MethodVisitor code = type.visitMethod(Opcodes.ACC_PUBLIC, name, descriptor, null, null);
        code.visitCode();
        return code;
    }

    private static void end(MethodVisitor code, int returnOpcode) {
        code.visitInsn(returnOpcode);
        code.visitMaxs(0, 0);
        code.visitEnd();
    }
}
