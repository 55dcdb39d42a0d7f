package pagetrace.internal.agent.rewrite.code;

import net.bytebuddy.jar.asm.Opcodes;
import net.bytebuddy.jar.asm.Type;

/**
 * Value numbering for code that nothing jumps into: two operands with the same number are known to be the same object. Every
 * unknown value gets a new number.
 */
public final class ValueNumbers {
    /** How many slots each opcode up to the comparisons pops. A dash marks an opcode that is handled separately. */
    private static final String POPS = "0000000000000000000" + "00" + "-----" + "--------------------" + "22222222"
            + "-----" + "--------------------" + "34343333" + "12-------" + "24242424242424242424" + "1212" + "232323"
            + "242424" + "-" + "111222111222111" + "42244";

    private static final String PUSHES = "0111111112211122111" + "12" + "-----" + "--------------------" + "12121111"
            + "-----" + "--------------------" + "00000000" + "00-------" + "12121212121212121212" + "1212" + "121212"
            + "121212" + "-" + "212112122121111" + "11111";

    private static final int LOCALS = 257;
    private static final int STACK = 32;

    private final int[] locals = new int[LOCALS];
    private final int[] stack = new int[STACK];
    private int depth;
    private int last;
    /** Numbers up to this one were given before the last {@link #forget}, and are no longer valid. */
    private int forgotten;

    /** Forgets all values. Call it at each instruction that other code may jump to. */
    public void forget() {
        forgotten = last;
        dropStack();
    }

    /** The number of the value that lies under this many slots of the stack. */
    public int under(int slots) {
        return slots < depth ? stack[depth - 1 - slots] : ++last;
    }

    /** Says that the value just pushed is one that was seen before. */
    public void renumberTop(int value) {
        if (depth > 0) {
            stack[depth - 1] = value;
        }
    }

    /** Returns false for a branch, a call, an allocation or anything else after which the code is not straight. */
    public boolean run(Instructions code, int at) {
        int opcode = code.opcode(at);
        if (code.loadsLocal(at)) {
            load(code.local(at), opcode);
        } else if (code.storesLocal(at)) {
            boolean wide = opcode == Opcodes.LSTORE || opcode == Opcodes.DSTORE;
            int value = pop(wide ? 2 : 1);
            locals[code.local(at)] = value;
        } else if (opcode >= Opcodes.DUP && opcode <= Opcodes.DUP2_X2) {
            duplicate(1 + (opcode - Opcodes.DUP) / 3, (opcode - Opcodes.DUP) % 3);
        } else if (code.usesField(at)) {
            boolean writes = opcode == Opcodes.PUTFIELD || opcode == Opcodes.PUTSTATIC;
            int slots = code.fieldSlots(at);
            replace((writes ? slots : 0) + (opcode >= Opcodes.GETFIELD ? 1 : 0), writes ? 0 : slots);
        } else if (opcode == Opcodes.ARRAYLENGTH || opcode == Opcodes.INSTANCEOF) {
            replace(1, 1);
        } else if (opcode < POPS.length() && POPS.charAt(opcode) != '-') {
            replace(POPS.charAt(opcode) - '0', PUSHES.charAt(opcode) - '0');
        } else if (opcode != Opcodes.IINC && opcode != Opcodes.CHECKCAST) {
            runCrooked(code, at, opcode);
            return false;
        }
        return true;
    }

    private void runCrooked(Instructions code, int at, int opcode) {
        if (code.calls(at)) {
            int sizes = Type.getArgumentsAndReturnSizes(code.descriptor(at));
            replace(
                    (sizes >> 2) - (opcode >= Opcodes.INVOKESTATIC && opcode != Opcodes.INVOKEINTERFACE ? 1 : 0),
                    sizes & 3);
        } else if (opcode >= Opcodes.NEW && opcode <= Opcodes.ANEWARRAY) {
            replace(opcode == Opcodes.NEW ? 0 : 1, 1);
        } else {
            // A wide instruction may store to any local.
            forgotten = opcode == Instructions.WIDE ? last : forgotten;
            dropStack();
        }
    }

    private void dropStack() {
        depth = 0;
    }

    private void replace(int operandSlots, int resultSlots) {
        pop(operandSlots);
        pushNew(resultSlots);
    }

    private void load(int local, int opcode) {
        if (opcode != Opcodes.ALOAD) {
            pushNew(opcode == Opcodes.LLOAD || opcode == Opcodes.DLOAD ? 2 : 1);
            return;
        }
        if (locals[local] <= forgotten) {
            locals[local] = ++last;
        }
        push(locals[local]);
    }

    /** The DUP family: copies the top {@code slots} slots, and inserts the copy {@code under} slots further down. */
    private void duplicate(int slots, int under) {
        int bottom = depth - slots - under;
        if (bottom < 0 || depth + slots > STACK) {
            dropStack();
            return;
        }
        System.arraycopy(stack, bottom, stack, bottom + slots, slots + under);
        System.arraycopy(stack, depth, stack, bottom, slots);
        depth += slots;
    }

    private void pushNew(int slots) {
        for (int i = 0; i < slots; i++) {
            push(++last);
        }
    }

    /** Only the top of the stack is known, and a stack that is too deep loses its bottom. */
    private void push(int value) {
        depth = depth == STACK ? 0 : depth;
        stack[depth++] = value;
    }

    /** Returns the lowest of the slots. */
    private int pop(int slots) {
        if (slots == 0 || slots > depth) {
            depth = slots == 0 ? depth : 0;
            return ++last;
        }
        depth -= slots;
        return stack[depth];
    }
}
