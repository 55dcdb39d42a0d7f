package pagetrace.internal.agent.rewrite.effect;

import java.util.List;
import net.bytebuddy.jar.asm.AnnotationVisitor;
import net.bytebuddy.jar.asm.MethodVisitor;
import net.bytebuddy.jar.asm.Opcodes;
import org.jspecify.annotations.Nullable;
import pagetrace.internal.agent.rewrite.code.MethodName;
import pagetrace.internal.trace.catalog.Remark;

/**
 * Finds the methods of the running JDK that belong in {@link CallEffects} and are not there. Each class is checked while it
 * is being rewritten anyway, so nothing is loaded or read for this, and only classes in use are reported.
 */
public final class UnlistedMethods {
    private static final String INTRINSIC = "Ljdk/internal/vm/annotation/IntrinsicCandidate;";

    /**
     * Parameter types by which an intrinsic receives memory: a primitive array, or an object with an index or offset.
     */
    private static final String[] MEMORY = {
        "[Z", "[B", "[C", "[S", "[I", "[J", "[F", "[D", "Ljava/lang/Object;I", "Ljava/lang/Object;J"
    };

    /**
     * Parameter types by which a native method receives a buffer, in the packages whose native methods are recorded.
     */
    private static final String[] BUFFERS = {"[BII", "Ljava/io/FileDescriptor;JI"};

    private static final String[] INPUT_AND_OUTPUT = {"java/io/", "java/util/zip/", "sun/nio/ch/"};

    /** The Vector API and the cryptography that {@code docs/agent.md} names as not covered. */
    private static final String[] KNOWN_GAPS = {
        "jdk/internal/vm/vector/",
        "com/sun/crypto/provider/ChaCha20Cipher",
        "com/sun/crypto/provider/ML_KEM",
        "sun/security/provider/ML_DSA",
        "sun/security/provider/SHA3Parallel",
        "sun/security/util/math/"
    };

    private UnlistedMethods() {}

    /** Returns {@code next} itself unless the method's annotations have to be seen. */
    public static MethodVisitor reporting(
            MethodVisitor next, String owner, int access, MethodName method, List<Remark> remarks) {
        String descriptor = method.descriptor();
        boolean transfers = (access & Opcodes.ACC_NATIVE) != 0
                && startsWithAny(owner, INPUT_AND_OUTPUT)
                && takesAny(descriptor, BUFFERS);
        if (!(transfers || takesAny(descriptor, MEMORY))
                || startsWithAny(owner, KNOWN_GAPS)
                || CallEffects.lists(owner, method.name(), descriptor)) {
            return next;
        }
        if (transfers) {
            remarks.add(remark(method, "a native method that this pagetrace does not know"));
            return next;
        }
        return new MethodVisitor(Opcodes.ASM9, next) {
            @Override
            public @Nullable AnnotationVisitor visitAnnotation(String annotation, boolean visible) {
                if (annotation.equals(INTRINSIC)) {
                    remarks.add(remark(
                            method,
                            "an intrinsic that this pagetrace does not know, and may miss once it is compiled"));
                }
                return super.visitAnnotation(annotation, visible);
            }
        };
    }

    private static Remark remark(MethodName method, String reason) {
        return new Remark(Remark.MISSING, "accesses of " + method.className() + "::" + method.name(), reason);
    }

    private static boolean takesAny(String descriptor, String[] arguments) {
        int end = descriptor.indexOf(')');
        for (String argument : arguments) {
            if (descriptor.lastIndexOf(argument, end) >= 0) {
                return true;
            }
        }
        return false;
    }

    private static boolean startsWithAny(String owner, String[] prefixes) {
        for (String prefix : prefixes) {
            if (owner.startsWith(prefix)) {
                return true;
            }
        }
        return false;
    }
}
