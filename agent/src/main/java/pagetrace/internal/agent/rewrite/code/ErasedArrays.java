package pagetrace.internal.agent.rewrite.code;

import net.bytebuddy.jar.asm.Opcodes;

/**
 * Finds the methods whose stores into arrays may have to be checked. The JIT assumes that an array has exactly its
 * declared type, and then needs no check. That fails mostly where the declared type is {@code Object[]}, as it is for a
 * generic array.
 */
public final class ErasedArrays {
    private static final String OBJECT_ARRAY = "[Ljava/lang/Object;";

    private ErasedArrays() {}

    /** Whether the method can get hold of a value that is declared as {@code Object[]}. */
    public static boolean usedIn(Instructions code, String descriptor) {
        boolean used = descriptor.substring(0, descriptor.indexOf(')')).contains(OBJECT_ARRAY);
        for (int at = 0; at < code.bytes() && !used; at = code.next(at)) {
            if (code.usesField(at) || code.calls(at)) {
                used = code.descriptor(at).endsWith(OBJECT_ARRAY);
            } else if (code.opcode(at) == Opcodes.CHECKCAST) {
                used = code.type(at).endsWith(OBJECT_ARRAY);
            }
        }
        return used;
    }
}
