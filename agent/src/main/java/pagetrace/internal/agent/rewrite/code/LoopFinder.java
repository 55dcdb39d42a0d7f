package pagetrace.internal.agent.rewrite.code;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import net.bytebuddy.jar.asm.Opcodes;
import net.bytebuddy.jar.asm.Type;

/**
 * Finds {@link TightLoop}s, by running one round of each loop on <em>strides</em> in place of values: how much a value
 * grows from one round to the next, which is 0 for one that stays the same.
 */
public final class LoopFinder {
    private static final int UNKNOWN = Integer.MIN_VALUE;
    private static final int MOST_LOOP_BYTES = 200;

    /** Keeps the search short, and a method far from the limit on its size. */
    private static final int MOST_CODE_BYTES = 2_000;

    private static final int LOCALS = 257;
    private static final List<String> PURE_MATH = List.of("min", "max", "abs", "sqrt");

    private final Instructions code;
    private final int[] locals = new int[LOCALS];
    private final int[] stack = new int[2 * MOST_LOOP_BYTES + 4];
    private final Set<String> fieldsWritten = new HashSet<>();
    private final Map<Integer, Integer> strides = new HashMap<>();
    private boolean storesReferences;
    private int depth;
    private boolean tight = true;

    private LoopFinder(Instructions code) {
        this.code = code;
    }

    /** {@code checksStores} says whether a store into an array may read the header of the stored object. */
    public static List<TightLoop> in(Instructions code, boolean checksStores) {
        List<TightLoop> loops = List.of();
        // The last instruction so far that rules out any loop around it, and the last access to an element.
        int barred = -1;
        int element = -1;
        int previous = Opcodes.NOP;
        for (int at = 0; at < code.bytes() && code.bytes() <= MOST_CODE_BYTES; at = code.next(at)) {
            int opcode = code.opcode(at);
            if (code.jumps(at) && code.target(at) <= at) {
                int start = code.target(at);
                if (opcode == Opcodes.GOTO
                        && start > barred
                        && start <= element
                        && at - start <= MOST_LOOP_BYTES
                        && !code.entered(start, at)) {
                    LoopFinder finder = new LoopFinder(code);
                    if (finder.isTight(start, at)) {
                        loops = new ArrayList<>(loops);
                        loops.add(new TightLoop(start, at, finder.strides));
                    }
                }
                barred = at;
            } else if (opcode >= Opcodes.INVOKEVIRTUAL
                    && opcode != Opcodes.INVOKESTATIC
                    && opcode != Opcodes.ARRAYLENGTH
                    && !code.jumps(at)) {
                barred = at;
            } else if (checksStores && opcode == Opcodes.AASTORE && previous != Opcodes.ACONST_NULL) {
                barred = at;
            } else if (code.loadsElement(at) || code.storesElement(at)) {
                element = at;
            }
            previous = opcode;
        }
        return loops;
    }

    private boolean isTight(int start, int last) {
        for (int at = start; at < last; at = code.next(at)) {
            noteChange(at);
        }
        for (int at = start; at <= last && tight; at = code.next(at)) {
            run(at);
        }
        return tight && depth == 0;
    }

    /** A local that is only incremented has a stride. One that is stored is unknown until that store. */
    private void noteChange(int at) {
        int opcode = code.opcode(at);
        if (opcode == Opcodes.IINC) {
            locals[code.local(at)] = sum(locals[code.local(at)], code.increment(at));
        } else if (code.storesLocal(at)) {
            int local = code.local(at);
            Arrays.fill(locals, local, local + slots(opcode - Opcodes.ISTORE), UNKNOWN);
        } else if (opcode == Opcodes.PUTFIELD || opcode == Opcodes.PUTSTATIC) {
            fieldsWritten.add(code.name(at));
        }
        storesReferences |= opcode == Opcodes.AASTORE;
    }

    private void run(int at) {
        int opcode = code.opcode(at);
        if (code.loadsLocal(at)) {
            push(locals[code.local(at)], slots(opcode - Opcodes.ILOAD));
        } else if (code.storesLocal(at)) {
            locals[code.local(at)] = pop(slots(opcode - Opcodes.ISTORE));
        } else if (code.loadsElement(at)) {
            boolean same = element(at) == 0 && opcode == Opcodes.AALOAD && !storesReferences;
            push(same ? 0 : UNKNOWN, slots(opcode - Opcodes.IALOAD));
        } else if (code.storesElement(at)) {
            pop(slots(opcode - Opcodes.IASTORE));
            element(at);
        } else if (code.usesField(at)) {
            field(at);
        } else if (opcode >= Opcodes.DUP && opcode <= Opcodes.DUP2_X2) {
            duplicate(1 + (opcode - Opcodes.DUP) / 3, (opcode - Opcodes.DUP) % 3);
        } else if (opcode == Opcodes.IADD || opcode == Opcodes.ISUB) {
            int right = pop(1);
            push(sum(pop(1), opcode == Opcodes.IADD ? right : -right), 1);
        } else if (opcode == Opcodes.ARRAYLENGTH) {
            object();
            push(0, 1);
        } else if (opcode == Opcodes.INVOKESTATIC) {
            tight &= code.owner(at).equals("java/lang/Math") && PURE_MATH.contains(code.name(at));
            int sizes = Type.getArgumentsAndReturnSizes(code.descriptor(at));
            compute((sizes >> 2) - 1, sizes & 3);
        } else if (opcode != Opcodes.IINC) {
            compute(opcode);
        }
    }

    /** Returns the index's stride. */
    private int element(int at) {
        int stride = pop(1);
        tight &= stride == (byte) stride;
        strides.put(at, stride);
        object();
        return stride;
    }

    private void field(int at) {
        int opcode = code.opcode(at);
        int slots = code.fieldSlots(at);
        boolean writes = opcode == Opcodes.PUTFIELD || opcode == Opcodes.PUTSTATIC;
        pop(writes ? slots : 0);
        if (opcode >= Opcodes.GETFIELD) {
            object();
        }
        push(fieldsWritten.contains(code.name(at)) ? UNKNOWN : 0, writes ? 0 : slots);
    }

    private void object() {
        boolean same = pop(1) == 0;
        tight &= same;
    }

    /** The instructions that only work on the stack. Among the arithmetic ones, those on longs and doubles are odd. */
    private void compute(int opcode) {
        int slots = 1 + opcode % 2;
        if (opcode >= Opcodes.IADD && opcode <= Opcodes.LXOR) {
            boolean negates = opcode >= Opcodes.INEG && opcode <= Opcodes.DNEG;
            boolean shifts = opcode >= Opcodes.ISHL && opcode <= Opcodes.LUSHR;
            compute(slots + (negates ? 0 : shifts ? 1 : slots), slots);
            return;
        }
        switch (opcode) {
            case Opcodes.NOP, Opcodes.GOTO -> {}
            case Opcodes.LCONST_0, Opcodes.LCONST_1, Opcodes.DCONST_0, Opcodes.DCONST_1, Instructions.LDC2_W ->
                compute(0, 2);
            case Opcodes.I2F, Opcodes.F2I, Opcodes.I2B, Opcodes.I2C, Opcodes.I2S -> compute(1, 1);
            case Opcodes.I2L, Opcodes.I2D, Opcodes.F2L, Opcodes.F2D -> compute(1, 2);
            case Opcodes.L2I, Opcodes.L2F, Opcodes.D2I, Opcodes.D2F, Opcodes.FCMPL, Opcodes.FCMPG -> compute(2, 1);
            case Opcodes.L2D, Opcodes.D2L -> compute(2, 2);
            case Opcodes.LCMP, Opcodes.DCMPL, Opcodes.DCMPG -> compute(4, 1);
            case Opcodes.POP, Opcodes.IFNULL, Opcodes.IFNONNULL -> compute(1, 0);
            case Opcodes.POP2 -> compute(2, 0);
            default -> {
                if (opcode < Instructions.LDC2_W) {
                    compute(0, 1);
                } else if (opcode >= Opcodes.IFEQ && opcode <= Opcodes.IF_ACMPNE) {
                    compute(opcode <= Opcodes.IFLE ? 1 : 2, 0);
                } else {
                    tight = false;
                }
            }
        }
    }

    /** Pops operands and pushes a result, which is loop-invariant if all operands are. */
    private void compute(int operandSlots, int resultSlots) {
        int result = 0;
        for (int i = 0; i < operandSlots; i++) {
            result = pop(1) == 0 ? result : UNKNOWN;
        }
        push(result, resultSlots);
    }

    /** The DUP family: copies the top {@code slots} slots, and inserts the copy {@code under} slots further down. */
    private void duplicate(int slots, int under) {
        int bottom = depth - slots - under;
        tight &= bottom >= 0;
        if (tight) {
            System.arraycopy(stack, bottom, stack, bottom + slots, slots + under);
            System.arraycopy(stack, depth, stack, bottom, slots);
            depth += slots;
        }
    }

    private void push(int stride, int slots) {
        for (int i = 0; i < slots; i++) {
            stack[depth++] = stride;
        }
    }

    /** Pops a value. A loop that pops what was on the stack before it began is not tight. */
    private int pop(int slots) {
        tight &= depth >= slots;
        depth = Math.max(0, depth - slots);
        return stack[depth];
    }

    /** Opcodes come in the order int, long, float, double, and then the types of one slot. */
    private static int slots(int type) {
        return type == 1 || type == 3 ? 2 : 1;
    }

    private static int sum(int a, int b) {
        return a == UNKNOWN || b == UNKNOWN ? UNKNOWN : a + b;
    }
}
