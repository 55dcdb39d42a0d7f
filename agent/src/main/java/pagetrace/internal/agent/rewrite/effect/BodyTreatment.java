package pagetrace.internal.agent.rewrite.effect;

import net.bytebuddy.jar.asm.Opcodes;
import pagetrace.internal.agent.rewrite.code.Instructions;

/**
 * How a method's own code is rewritten. A method that is recorded at its call sites must record nothing itself, or its
 * pages would count twice until the JIT replaces it. Whether it must be muted for that is read from the code, because
 * every JDK splits the work among helpers in its own way.
 */
public enum BodyTreatment {
    PROBED,

    /** No probes, which is enough if nothing that it calls records anything. */
    PLAIN,

    /** No probes, and the thread records nothing meanwhile. That is always right, but slows the next access down. */
    MUTED;

    public static BodyTreatment of(String owner, String name, String descriptor, Instructions code) {
        if (!CallEffects.replacesCode(owner, name, descriptor)) {
            return PROBED;
        }
        return reachesProbes(code) ? MUTED : PLAIN;
    }

    /** Calls that lead straight to a {@code throw} do not count, since the caller records nothing then. */
    private static boolean reachesProbes(Instructions code) {
        boolean called = false;
        for (int at = 0; at < code.bytes(); at = afterAssertion(code, at)) {
            int opcode = code.opcode(at);
            if (opcode >= Opcodes.INVOKEVIRTUAL && opcode <= Opcodes.INVOKEDYNAMIC) {
                called |= opcode == Opcodes.INVOKEDYNAMIC || !recordsNothing(code, at);
            } else if (opcode == Opcodes.ATHROW) {
                called = false;
            } else if (called && (code.jumps(at) || (opcode >= Opcodes.JSR && opcode <= Opcodes.RETURN))) {
                return true;
            }
        }
        return called;
    }

    /** The next instruction, or the one after the {@code assert} that begins here, which is off in the JDK. */
    private static int afterAssertion(Instructions code, int at) {
        int next = code.next(at);
        boolean assertion = code.opcode(at) == Opcodes.GETSTATIC
                && code.opcode(next) == Opcodes.IFNE
                && code.target(next) > next
                && code.name(at).equals("$assertionsDisabled");
        return assertion ? code.target(next) : next;
    }

    /**
     * Whether the callee is in {@link CallEffects}, or is one of the access-free helpers that listed methods often
     * call.
     */
    private static boolean recordsNothing(Instructions code, int call) {
        String owner = code.owner(call);
        String name = code.name(call);
        return switch (owner + "." + name) {
            case "java/lang/Math.min",
                    "java/lang/Object.getClass",
                    "java/lang/StringLatin1.canEncode",
                    "java/util/Arrays.rangeCheck",
                    "java/util/Objects.requireNonNull" -> true;
            default -> CallEffects.lists(owner, name, code.descriptor(call));
        };
    }
}
