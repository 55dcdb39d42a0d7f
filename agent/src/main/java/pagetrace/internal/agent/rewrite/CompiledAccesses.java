package pagetrace.internal.agent.rewrite;

import java.util.BitSet;
import net.bytebuddy.jar.asm.Opcodes;
import pagetrace.internal.agent.rewrite.code.Instructions;
import pagetrace.internal.agent.rewrite.code.TightLoop;
import pagetrace.internal.agent.rewrite.code.ValueNumbers;

/**
 * Decides which accesses of a method its compiled code would really make, and hands those to {@link AccessGroups}. The
 * rules are under "What compiled code leaves out" in {@code docs/agent.md}.
 *
 * <p>One instance serves the methods of a class in turn.
 */
final class CompiledAccesses {
    /** Bounds each search among the values that are known. */
    private static final int MOST_KNOWN = 48;

    /** In place of the object of a static field. */
    private static final int NO_OBJECT = 0;

    private final ClassOutline outline;
    private final AccessGroups groups = new AccessGroups();
    private final ValueNumbers values = new ValueNumbers();
    private final BitSet omitted = new BitSet();
    private final BitSet inLoops = new BitSet();

    // The values whose class is known, and the arrays whose length is.
    private final IntList withClass = new IntList(MOST_KNOWN);
    private final IntList withLength = new IntList(MOST_KNOWN);

    // One element for each field that is in a register: its object, the instruction that has read it, and its value.
    private final IntList loadedObjects = new IntList(MOST_KNOWN);
    private final IntList loads = new IntList(MOST_KNOWN);
    private final IntList loadedValues = new IntList(MOST_KNOWN);

    /** New objects that may await their constructor, and so may not be passed to a probe. */
    private int unconstructed;

    CompiledAccesses(ClassOutline outline) {
        this.outline = outline;
    }

    AccessGroups groups() {
        return groups;
    }

    /** Whether the instruction's access to a field, a length or a header needs no probe. */
    boolean omits(int offset) {
        return omitted.get(offset);
    }

    boolean inTightLoop(int offset) {
        return inLoops.get(offset);
    }

    void find(ClassOutline.Code method) {
        Instructions code = method.instructions();
        groups.clear();
        omitted.clear();
        inLoops.clear();
        unconstructed = 0;
        if (code.bytes() == 0) {
            return;
        }
        for (TightLoop loop : method.loops()) {
            inLoops.set(loop.start(), loop.last());
        }
        BitSet starts = code.entries();
        starts.set(0);
        starts.or(inLoops);
        for (int at = 0; at < code.bytes(); at = code.next(at)) {
            if (starts.get(at)) {
                forgetAll();
            }
            visit(method, at);
        }
    }

    private void visit(ClassOutline.Code method, int at) {
        Instructions code = method.instructions();
        int opcode = code.opcode(at);
        if (opcode == Opcodes.GETFIELD || opcode == Opcodes.GETSTATIC) {
            read(code, at, opcode == Opcodes.GETFIELD ? values.under(0) : NO_OBJECT);
            return;
        }
        if (opcode == Opcodes.PUTFIELD || opcode == Opcodes.PUTSTATIC) {
            write(code, at);
        } else if (opcode == Opcodes.ARRAYLENGTH) {
            omitted.set(at, !learn(withLength, values.under(0)));
        } else if (code.loadsElement(at)) {
            learn(withLength, values.under(1));
        } else {
            HeaderUse use = HeaderUse.of(outline, method, at);
            if (use != HeaderUse.NONE) {
                useHeader(use, at, values.under(HeaderUse.slotsAbove(code, at)));
            }
        }
        run(code, at);
    }

    private void run(Instructions code, int at) {
        int opcode = code.opcode(at);
        if (!values.run(code, at)) {
            groups.endStretch();
            if (!code.jumps(at)) {
                forgetFields();
            }
        }
        if (pushesKnownClass(code, at)) {
            learn(withClass, values.under(0));
        }
        if (opcode == Opcodes.NEW) {
            unconstructed++;
        } else if (opcode == Opcodes.INVOKESPECIAL
                && unconstructed > 0
                && code.name(at).equals("<init>")) {
            unconstructed--;
        }
    }

    /** A constant, a new object, or an array's clone, which the compiler casts at once. */
    private static boolean pushesKnownClass(Instructions code, int at) {
        return switch (code.opcode(at)) {
            case Opcodes.ACONST_NULL, Opcodes.LDC, Opcodes.NEW, Opcodes.NEWARRAY, Opcodes.ANEWARRAY -> true;
            case Opcodes.INVOKEVIRTUAL ->
                code.owner(at).charAt(0) == '[' && code.name(at).equals("clone");
            default -> false;
        };
    }

    private void read(Instructions code, int at, int object) {
        values.run(code, at);
        if (object == NO_OBJECT && outline.namesFinalField(code, at)) {
            omitted.set(at);
            learn(withClass, values.under(0));
        }
        for (int i = 0; i < loads.size(); i++) {
            if (loadedObjects.get(i) == object && code.constant(loads.get(i)) == code.constant(at)) {
                omitted.set(at);
                values.renumberTop(loadedValues.get(i));
                return;
            }
        }
        if (loads.size() < MOST_KNOWN) {
            loadedObjects.add(object);
            loads.add(at);
            loadedValues.add(values.under(0));
        }
        if (object != NO_OBJECT) {
            share(at, object, false);
        } else if (inLoops.get(at)) {
            omitted.set(at);
        }
    }

    /** Any object may be the one that is written, so the field is no longer known for any. */
    private void write(Instructions code, int at) {
        for (int i = 0; i < loads.size(); i++) {
            if (code.nameAndType(loads.get(i)) == code.nameAndType(at)) {
                loadedObjects.set(i, -1);
            }
        }
        if (code.opcode(at) == Opcodes.PUTFIELD) {
            share(at, values.under(code.fieldSlots(at)), true);
        }
    }

    private void useHeader(HeaderUse use, int at, int object) {
        switch (use) {
            case READ -> {
                if (learn(withClass, object)) {
                    share(at, object, false);
                } else {
                    omitted.set(at);
                }
            }
            case LOCK -> omitted.set(at, unconstructed > 0);
            case INTERFACE_CALL -> omitted.set(at, !learn(withClass, object));
            default -> omitted.set(at, withClass.contains(object) || inLoops.get(at));
        }
        if (use == HeaderUse.VIRTUAL_CALL && !omitted.get(at)) {
            // Such a probe cannot be shared, and would find the page that a field's probe has just recorded.
            omitted.set(at, loadedObjects.contains(object));
        }
    }

    private void share(int at, int object, boolean writes) {
        if (outline.merges()) {
            groups.add(at, object, writes);
        }
    }

    /** Returns false if the value was known already. */
    private static boolean learn(IntList known, int value) {
        if (known.contains(value)) {
            return false;
        }
        if (known.size() == MOST_KNOWN) {
            known.clear();
        }
        known.add(value);
        return true;
    }

    private void forgetAll() {
        values.forget();
        groups.endStretch();
        withClass.clear();
        withLength.clear();
        forgetFields();
    }

    private void forgetFields() {
        loadedObjects.clear();
        loads.clear();
        loadedValues.clear();
    }
}
