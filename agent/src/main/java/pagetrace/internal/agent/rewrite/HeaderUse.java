package pagetrace.internal.agent.rewrite;

import java.util.List;
import net.bytebuddy.jar.asm.Opcodes;
import pagetrace.internal.agent.rewrite.code.Instructions;

/** What compiled code does with an object's header for one instruction. */
enum HeaderUse {
    NONE,
    /** It reads the class or the identity hash code. */
    READ,
    /** It writes the lock. */
    LOCK,
    /** It reads the class if the called method is overridden, which only the running program shows. */
    VIRTUAL_CALL,
    /** It reads the class, and a lambda then reads its captured values. */
    INTERFACE_CALL,
    /** It reads the class of an object that it stores, unless the array takes any object. */
    STORE_CHECK;

    private static final String OBJECT = "java/lang/Object";

    /** Final classes whose methods are called often. Leaving one out costs only time. */
    private static final List<String> FINAL_CLASSES = List.of(
            "java/lang/String",
            "java/lang/StringBuilder",
            "java/lang/StringBuffer",
            "java/lang/Boolean",
            "java/lang/Character",
            "java/lang/Integer",
            "java/lang/Long",
            "java/lang/Double",
            "java/lang/invoke/MethodHandle",
            "java/lang/invoke/VarHandle",
            "java/lang/reflect/Field",
            "jdk/internal/misc/ScopedMemoryAccess",
            "jdk/internal/misc/Unsafe",
            "sun/misc/Unsafe");

    static HeaderUse of(ClassOutline outline, ClassOutline.Code method, int at) {
        Instructions code = method.instructions();
        return switch (code.opcode(at)) {
            case Opcodes.CHECKCAST, Opcodes.INSTANCEOF -> readIf(!code.type(at).equals(OBJECT));
            case Opcodes.MONITORENTER -> LOCK;
            case Opcodes.AASTORE -> method.checksStores() ? STORE_CHECK : NONE;
            case Opcodes.INVOKEINTERFACE -> INTERFACE_CALL;
            case Opcodes.INVOKEVIRTUAL -> ofVirtualCall(outline, code, at);
            case Opcodes.INVOKESTATIC ->
                readIf(code.name(at).equals("identityHashCode")
                        && code.owner(at).equals("java/lang/System"));
            case Opcodes.INVOKEDYNAMIC -> readIf(code.name(at).equals("typeSwitch") && takesObjectAndInt(code, at));
            default -> NONE;
        };
    }

    /** How many slots of the stack lie above the object whose header the instruction uses. */
    static int slotsAbove(Instructions code, int at) {
        return switch (code.opcode(at)) {
            case Opcodes.INVOKEVIRTUAL -> testsArgument(code, at) ? 0 : code.argumentSlots(at);
            case Opcodes.INVOKEINTERFACE -> code.argumentSlots(at);
            case Opcodes.INVOKEDYNAMIC -> code.argumentSlots(at) - 1;
            default -> 0;
        };
    }

    private static HeaderUse ofVirtualCall(ClassOutline outline, Instructions code, int at) {
        String owner = code.owner(at);
        if (owner.equals("java/lang/Class")) {
            return readIf(testsArgument(code, at));
        }
        if (owner.equals(OBJECT) || code.name(at).equals("getClass")) {
            return READ;
        }
        boolean oneTarget =
                owner.charAt(0) == '[' || FINAL_CLASSES.contains(owner) || outline.namesFinalMethod(code, at);
        return oneTarget ? NONE : VIRTUAL_CALL;
    }

    private static boolean testsArgument(Instructions code, int at) {
        return code.owner(at).equals("java/lang/Class")
                && (code.name(at).equals("isInstance") || code.name(at).equals("cast"));
    }

    private static boolean takesObjectAndInt(Instructions code, int at) {
        return code.descriptor(at).startsWith("(L") && code.descriptor(at).endsWith(";I)I");
    }

    private static HeaderUse readIf(boolean reads) {
        return reads ? READ : NONE;
    }
}
