package pagetrace.internal.agent.install;

import java.lang.invoke.MethodHandleInfo;
import jdk.internal.misc.Unsafe;
import net.bytebuddy.jar.asm.ClassWriter;
import net.bytebuddy.jar.asm.MethodVisitor;
import net.bytebuddy.jar.asm.Opcodes;
import net.bytebuddy.jar.asm.Type;
import pagetrace.internal.agent.probe.base.MemberResolver;

/**
 * Generates the {@link MemberResolver}. It has to live in {@code java.lang.invoke}, where javac compiles nothing, and it
 * cannot go through reflection or method handles, which spin classes at moments when a probe may not.
 */
final class MemberResolverGenerator {
    private static final String NAME = "java/lang/invoke/PagetraceMemberResolver";
    private static final String MEMBER = "java/lang/invoke/MemberName";
    private static final String NATIVES = "java/lang/invoke/MethodHandleNatives";
    private static final String UNSAFE = "jdk/internal/misc/Unsafe";
    private static final int TRUSTED_LOOKUP = -1;

    private MemberResolverGenerator() {}

    static MemberResolver create() throws ReflectiveOperationException {
        ClassWriter type = new ClassWriter(ClassWriter.COMPUTE_MAXS);
        type.visit(Opcodes.V17, Opcodes.ACC_FINAL | Opcodes.ACC_SUPER, NAME, null, "java/lang/Object", new String[] {
            Type.getInternalName(MemberResolver.class)
        });
        resolveField(type);
        resolveMethod(type);
        MethodVisitor isFinal = onMember(type, "isFinal", "Z");
        isFinal.visitMethodInsn(Opcodes.INVOKEVIRTUAL, MEMBER, "isFinal", "()Z", false);
        end(isFinal, Opcodes.IRETURN);
        MethodVisitor declarer = onMember(type, "declarer", "Ljava/lang/Class;");
        declarer.visitMethodInsn(Opcodes.INVOKEVIRTUAL, MEMBER, "getDeclaringClass", "()Ljava/lang/Class;", false);
        end(declarer, Opcodes.ARETURN);
        offset(type, "instanceOffset", "objectFieldOffset");
        offset(type, "staticOffset", "staticFieldOffset");

        Class<?> generated = ProbeInstaller.defineInJavaBase(NAME, type.toByteArray());
        MemberResolver resolver = (MemberResolver) Unsafe.getUnsafe().allocateInstance(generated);
        Object known = resolver.resolve(Integer.class, "value", "I", false);
        if (known == null
                || resolver.instanceOffset(known) != Unsafe.getUnsafe().objectFieldOffset(Integer.class, "value")) {
            throw new NoSuchFieldException("field offsets cannot be resolved");
        }
        Object inherited = resolver.resolveMethod(Integer.class, "notify", "()V");
        if (inherited == null || resolver.declarer(inherited) != Object.class || !resolver.isFinal(inherited)) {
            throw new NoSuchMethodException("methods cannot be resolved");
        }
        return resolver;
    }

    private static void resolveField(ClassWriter type) throws ClassNotFoundException {
        // new MemberName(owner, name, Object.class, REF_getField + (isStatic ? 1 : 0))
        MethodVisitor code = beginMember(type, "resolve", "Z");
        code.visitLdcInsn(Type.getType(Object.class));
        code.visitLdcInsn(MethodHandleInfo.REF_getField);
        code.visitVarInsn(Opcodes.ILOAD, 4);
        code.visitInsn(Opcodes.IADD);
        resolveMember(code, "java/lang/Class");
    }

    private static void resolveMethod(ClassWriter type) throws ClassNotFoundException {
        // new MemberName(receiver, name, (MethodType) null, REF_invokeVirtual)
        MethodVisitor code = beginMember(type, "resolveMethod", "");
        code.visitInsn(Opcodes.ACONST_NULL);
        code.visitLdcInsn(MethodHandleInfo.REF_invokeVirtual);
        resolveMember(code, "java/lang/invoke/MethodType");
    }

    /** Begins a method that takes a class, a name and a descriptor, up to the second argument of a new member. */
    private static MethodVisitor beginMember(ClassWriter type, String name, String moreParameters) {
        MethodVisitor code = begin(
                type,
                name,
                "(Ljava/lang/Class;Ljava/lang/String;Ljava/lang/String;" + moreParameters + ")Ljava/lang/Object;");
        code.visitTypeInsn(Opcodes.NEW, MEMBER);
        code.visitInsn(Opcodes.DUP);
        code.visitVarInsn(Opcodes.ALOAD, 1);
        code.visitVarInsn(Opcodes.ALOAD, 2);
        return code;
    }

    /** The JVM accepts a descriptor as a member's type, and then loads no class for it. */
    private static void resolveMember(MethodVisitor code, String typeClass) throws ClassNotFoundException {
        int member = 5;
        code.visitMethodInsn(
                Opcodes.INVOKESPECIAL,
                MEMBER,
                "<init>",
                "(Ljava/lang/Class;Ljava/lang/String;L" + typeClass + ";B)V",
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
