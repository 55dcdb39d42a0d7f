package pagetrace.internal.agent.rewrite;

import net.bytebuddy.jar.asm.MethodVisitor;
import net.bytebuddy.jar.asm.Opcodes;
import net.bytebuddy.jar.asm.Type;
import pagetrace.internal.agent.rewrite.effect.CallEffects;

/**
 * Wraps one call in the probes for its {@link CallEffects}. The operands are copied to locals beyond the method's own, and
 * the probes follow the call, so one that throws leaves no record. No frame falls in between, so none changes.
 *
 * <p>An effect is a method of {@link Probe} with its operands, as in {@code read(a0,a1,a2-a1*2)}. Sums are worked out
 * from left to right, with {@code <} for a shift and {@code |} for "but at most". The terms are:
 *
 * <pre>
 * a0, a1, this, r      the arguments, the receiver and the result
 * length0, length1     the length of an argument that the call has shown to be an array
 * all                  more than any length
 * found                the result, or all if that is negative
 * consumed, produced   the two counts that zlib's methods pack in their result
 * </pre>
 */
final class CallProbes {
    /** Stack slots needed above an effect's operands: the two longs of a term being computed, or the site. */
    private static final int WORKING_STACK = 4;

    private static final Type OBJECT = Type.getType(Object.class);
    private static final String OPERATORS = "+-*/<|";

    private final MethodVisitor out;
    private final String effects;
    private final Type[] arguments;
    private final Type result;

    /** The local variable slot of each argument, then of the receiver and the result, then the first free slot. */
    private final int[] slots;

    private final boolean usesReceiver;
    private final boolean usesResult;
    private int extraStack;

    CallProbes(MethodVisitor out, String effects, String descriptor, int firstFreeLocal) {
        this.out = out;
        this.effects = effects;
        arguments = Type.getArgumentTypes(descriptor);
        result = Type.getReturnType(descriptor);
        slots = new int[arguments.length + 3];
        slots[0] = firstFreeLocal;
        for (int i = 0; i < arguments.length; i++) {
            slots[i + 1] = slots[i] + arguments[i].getSize();
        }
        usesReceiver = uses("this");
        usesResult = uses("r") || uses("found") || uses("consumed") || uses("produced");
        slots[arguments.length + 1] = slots[arguments.length] + (usesReceiver ? 1 : 0);
        slots[arguments.length + 2] = slots[arguments.length + 1] + (usesResult ? result.getSize() : 0);
    }

    int localsNeeded() {
        return slots[slots.length - 1];
    }

    /** The stack slots needed above the call's result. Known after {@link #afterCall}. */
    int extraStack() {
        return extraStack;
    }

    /**
     * The receiver is copied and not reloaded, so that a {@code NullPointerException} still names where it came from.
     */
    void beforeCall() {
        for (int i = arguments.length - 1; i >= 0; i--) {
            out.visitVarInsn(arguments[i].getOpcode(Opcodes.ISTORE), slots[i]);
        }
        if (usesReceiver) {
            out.visitInsn(Opcodes.DUP);
            out.visitVarInsn(Opcodes.ASTORE, slots[arguments.length]);
        }
        for (int i = 0; i < arguments.length; i++) {
            out.visitVarInsn(arguments[i].getOpcode(Opcodes.ILOAD), slots[i]);
        }
    }

    void afterCall(int site) {
        if (usesResult) {
            out.visitInsn(result.getSize() == 2 ? Opcodes.DUP2 : Opcodes.DUP);
            out.visitVarInsn(result.getOpcode(Opcodes.ISTORE), slots[arguments.length + 1]);
        }
        for (String effect : effects.split(" ", 0)) {
            emit(effect, site);
        }
    }

    /** One effect. It may use the receiver and the result only if the call's own effects do. */
    void emit(String effect, int site) {
        int open = effect.indexOf('(');
        StringBuilder descriptor = new StringBuilder("(");
        int stack = WORKING_STACK;
        for (String operand : effect.substring(open + 1, effect.length() - 1).split(",", 0)) {
            Type type = push(operand);
            descriptor.append(type.getDescriptor());
            stack += type.getSize();
        }
        extraStack = Math.max(extraStack, stack);
        ProbeCalls.emit(
                out, effect.substring(0, open), descriptor.append("II)V").toString(), site);
    }

    void forgetOperands() {
        for (int i = 0; i < arguments.length; i++) {
            forget(arguments[i], slots[i]);
        }
        if (usesReceiver) {
            forget(OBJECT, slots[arguments.length]);
        }
        if (usesResult) {
            forget(result, slots[arguments.length + 1]);
        }
    }

    /** Effects begin with a probe's name and end with a bracket, so a term has a character on either side. */
    private boolean uses(String term) {
        for (int at = effects.indexOf(term, 1); at >= 0; at = effects.indexOf(term, at + 1)) {
            if (!Character.isLetter(effects.charAt(at - 1))
                    && !Character.isLetter(effects.charAt(at + term.length()))) {
                return true;
            }
        }
        return false;
    }

    /** Clears a local, because the interpreter keeps alive whatever a local refers to. */
    private void forget(Type type, int slot) {
        if (isReference(type)) {
            out.visitInsn(Opcodes.ACONST_NULL);
            out.visitVarInsn(Opcodes.ASTORE, slot);
        }
    }

    /** Pushes an object or a long, and returns which. */
    private Type push(String operand) {
        int end = endOfTerm(operand, 0);
        Type type = pushTerm(operand.substring(0, end));
        while (end < operand.length()) {
            char operator = operand.charAt(end);
            int start = end + 1;
            end = endOfTerm(operand, start);
            pushTerm(operand.substring(start, end));
            apply(operator);
        }
        return type;
    }

    private void apply(char operator) {
        switch (operator) {
            case '+' -> out.visitInsn(Opcodes.LADD);
            case '-' -> out.visitInsn(Opcodes.LSUB);
            case '*' -> out.visitInsn(Opcodes.LMUL);
            case '/' -> out.visitInsn(Opcodes.LDIV);
            case '|' -> out.visitMethodInsn(Opcodes.INVOKESTATIC, ProbeCalls.PROBE, "atMost", "(JJ)J", false);
            default -> {
                out.visitInsn(Opcodes.L2I);
                out.visitInsn(Opcodes.LSHL);
            }
        }
    }

    private Type pushTerm(String term) {
        switch (term) {
            case "null" -> out.visitInsn(Opcodes.ACONST_NULL);
            case "this" -> out.visitVarInsn(Opcodes.ALOAD, slots[arguments.length]);
            case "r" -> {
                return load(result, slots[arguments.length + 1]);
            }
            case "all" -> pushAll();
            case "found", "consumed", "produced" -> {
                load(result, slots[arguments.length + 1]);
                if (term.equals("produced")) {
                    ProbeCalls.push(out, Integer.SIZE - 1);
                    out.visitInsn(Opcodes.LUSHR);
                }
                pushAll();
                out.visitInsn(Opcodes.LAND);
            }
            default -> {
                if (term.charAt(0) == 'a') {
                    return load(arguments[term.charAt(1) - '0'], slots[term.charAt(1) - '0']);
                }
                if (term.startsWith("length")) {
                    out.visitVarInsn(Opcodes.ALOAD, slots[term.charAt(term.length() - 1) - '0']);
                    out.visitInsn(Opcodes.ARRAYLENGTH);
                } else {
                    ProbeCalls.push(out, Integer.parseInt(term));
                }
                out.visitInsn(Opcodes.I2L);
            }
        }
        return term.equals("null") || term.equals("this") ? OBJECT : Type.LONG_TYPE;
    }

    /** Pushes 2^31 - 1 without adding an entry to the constant pool. */
    private void pushAll() {
        out.visitInsn(Opcodes.ICONST_M1);
        out.visitInsn(Opcodes.ICONST_1);
        out.visitInsn(Opcodes.IUSHR);
        out.visitInsn(Opcodes.I2L);
    }

    private Type load(Type type, int slot) {
        out.visitVarInsn(type.getOpcode(Opcodes.ILOAD), slot);
        if (!isReference(type) && type.getSize() == 1) {
            out.visitInsn(Opcodes.I2L);
        }
        return isReference(type) ? OBJECT : Type.LONG_TYPE;
    }

    private static boolean isReference(Type type) {
        return type.getSort() >= Type.ARRAY;
    }

    private static int endOfTerm(String operand, int start) {
        int end = start;
        while (end < operand.length() && OPERATORS.indexOf(operand.charAt(end)) < 0) {
            end++;
        }
        return end;
    }
}
