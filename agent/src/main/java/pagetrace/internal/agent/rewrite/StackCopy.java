package pagetrace.internal.agent.rewrite;

import net.bytebuddy.jar.asm.MethodVisitor;
import net.bytebuddy.jar.asm.Opcodes;

/** The ways to copy a probe's operands to the top of the stack. A copy keeps a {@code NullPointerException}'s message. */
enum StackCopy {
    NOTHING(),
    // object -> object, object
    ONE(Opcodes.DUP),
    // array, index -> array, index, array, index
    TWO(Opcodes.DUP2),
    // object, value -> object, value, object
    ONE_UNDER_VALUE(Opcodes.DUP2, Opcodes.POP),
    // object, wide -> wide, object -> object, wide, object. Two values work as a wide one does.
    ONE_UNDER_WIDE(Opcodes.DUP2_X1, Opcodes.POP2, Opcodes.DUP_X2),
    // array, index, value -> value, array, index -> array, index, value, array, index
    TWO_UNDER_VALUE(Opcodes.DUP_X2, Opcodes.POP, Opcodes.DUP2_X1),
    // array, index, wide -> wide, array, index -> array, index, wide, array, index
    TWO_UNDER_WIDE(Opcodes.DUP2_X2, Opcodes.POP2, Opcodes.DUP2_X2),
    // array, index, value -> value, value, array, index -> array, index, value, value, array
    VALUE_AND_ARRAY(Opcodes.DUP_X2, Opcodes.DUP_X2, Opcodes.POP, Opcodes.DUP2_X2, Opcodes.POP);

    /** The most slots that can lie above an object that is copied. */
    static final int DEEPEST = 2;

    @SuppressWarnings("ImmutableEnumChecker") // It never changes.
    private final int[] opcodes;

    StackCopy(int... opcodes) {
        this.opcodes = opcodes;
    }

    static StackCopy oneUnder(int slots) {
        return slots == 0 ? ONE : slots == 1 ? ONE_UNDER_VALUE : ONE_UNDER_WIDE;
    }

    void emit(MethodVisitor out) {
        for (int opcode : opcodes) {
            out.visitInsn(opcode);
        }
    }
}
