package pagetrace.internal.agent.rewrite;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import net.bytebuddy.jar.asm.Label;
import net.bytebuddy.jar.asm.MethodVisitor;
import net.bytebuddy.jar.asm.Opcodes;
import org.jspecify.annotations.Nullable;
import pagetrace.internal.agent.rewrite.code.CodeReader;
import pagetrace.internal.agent.rewrite.code.Instructions;
import pagetrace.internal.agent.rewrite.code.TightLoop;

/**
 * Gives each {@link TightLoop} of a method a second body without probes, and the two locals that {@link Loops} works
 * on. Frames must be expanded.
 *
 * <pre>
 * start:    state = enterLoop(); plan = nextRound(0, state)
 * probed:   the body, with probes;  plan = nextRound(plan, state); if ((int) plan &lt;= 0) goto probed
 * counted:  the body as it was;     plan = nextRound(plan, state); if ((int) plan &gt; 0) goto counted
 *           goto probed
 * </pre>
 */
final class LoopProbes extends MethodVisitor {
    /** The stack slots of a probe's arguments: object, index, plan, state, stride, shape and site. */
    private static final int EXTRA_STACK = 9;

    private final MethodVisitor out;
    private final CodeReader reader;
    private final Instructions code;
    private final List<TightLoop> loops;
    private final boolean hasFrames;
    private final int state;
    private final int plan;

    // Source lines by instruction offset, to be repeated in the second body.
    private final Map<Integer, Integer> lines = new HashMap<>();
    private final Map<Integer, Label> exits = new HashMap<>();

    private @Nullable TightLoop loop;
    private Label probed = new Label();
    private Object[] locals = {};
    private Object[] stack = {};
    private int line = -1;

    LoopProbes(MethodVisitor out, CodeReader reader, ClassOutline.Code method) {
        super(Opcodes.ASM9, out);
        this.out = out;
        this.reader = reader;
        this.code = method.instructions();
        this.loops = method.loops();
        this.hasFrames = code.hasFrames();
        this.state = method.maxLocals();
        this.plan = state + 1;
    }

    boolean inLoop() {
        return loop != null;
    }

    // object, index -> nothing
    void probe(int shape, int site) {
        out.visitVarInsn(Opcodes.LLOAD, plan);
        out.visitVarInsn(Opcodes.ALOAD, state);
        ProbeCalls.push(out, requireNonNull(loop).strides().getOrDefault(reader.offset(), 0));
        ProbeCalls.push(out, shape);
        ProbeCalls.emit(out, "inLoop", "(Ljava/lang/Object;IJLjava/lang/Object;IIII)J", site);
        out.visitVarInsn(Opcodes.LSTORE, plan);
    }

    @Override
    public void visitLabel(Label label) {
        out.visitLabel(label);
        if (!hasFrames) {
            enter();
        }
    }

    @Override
    public void visitLineNumber(int number, Label start) {
        out.visitLineNumber(number, start);
        line = number;
        if (loop != null) {
            lines.put(reader.offset(), number);
        }
    }

    @Override
    public void visitFrame(int type, int localCount, Object[] own, int stackCount, Object[] operands) {
        if (loop != null) {
            // Nothing jumps here, so the verifier needs no frame, and this one lacks our locals.
            return;
        }
        out.visitFrame(type, localCount, own, stackCount, operands);
        locals = extended(own, localCount);
        stack = Arrays.copyOf(operands, stackCount);
        enter();
    }

    @Override
    public void visitJumpInsn(int opcode, Label target) {
        if (loop == null || reader.offset() != loop.last()) {
            out.visitJumpInsn(opcode, target);
            exits.put(reader.offset(), target);
            return;
        }
        Label counted = new Label();
        repeatIf(Opcodes.IFLE, probed);
        mark(counted);
        copyBody(loop);
        repeatIf(Opcodes.IFGT, counted);
        out.visitJumpInsn(Opcodes.GOTO, probed);
        loop = null;
    }

    @Override
    public void visitMaxs(int maxStack, int maxLocals) {
        out.visitMaxs(maxStack + EXTRA_STACK, Math.max(maxLocals, plan + 2));
    }

    private void enter() {
        for (TightLoop each : loops) {
            if (each.start() == reader.offset()) {
                loop = each;
                lines.put(each.start(), line);
                call("enterLoop", "()Ljava/lang/Object;");
                out.visitVarInsn(Opcodes.ASTORE, state);
                out.visitInsn(Opcodes.LCONST_0);
                nextRound();
                out.visitVarInsn(Opcodes.LSTORE, plan);
                probed = new Label();
                mark(probed);
            }
        }
    }

    private void copyBody(TightLoop copied) {
        int accesses = 0;
        for (int at = copied.start(); at <= copied.last(); at = code.next(at)) {
            if (lines.getOrDefault(at, -1) >= 0) {
                Label here = new Label();
                out.visitLabel(here);
                out.visitLineNumber(lines.getOrDefault(at, -1), here);
            }
            if (!code.jumps(at)) {
                accesses += code.accessesObject(at) || code.opcode(at) == Opcodes.PUTSTATIC ? 1 : 0;
                code.replay(at, out);
                continue;
            }
            if (accesses > 0) {
                out.visitVarInsn(Opcodes.ALOAD, state);
                ProbeCalls.push(out, accesses);
                call("countInLoop", "(Ljava/lang/Object;I)V");
                accesses = 0;
            }
            if (at != copied.last()) {
                out.visitJumpInsn(code.opcode(at), requireNonNull(exits.get(at)));
            }
        }
    }

    private void repeatIf(int comparison, Label body) {
        out.visitVarInsn(Opcodes.LLOAD, plan);
        nextRound();
        out.visitInsn(Opcodes.DUP2);
        out.visitVarInsn(Opcodes.LSTORE, plan);
        out.visitInsn(Opcodes.L2I);
        out.visitJumpInsn(comparison, body);
    }

    // plan -> plan
    private void nextRound() {
        out.visitVarInsn(Opcodes.ALOAD, state);
        call("nextRound", "(JLjava/lang/Object;)J");
    }

    private void mark(Label body) {
        out.visitLabel(body);
        if (hasFrames) {
            out.visitFrame(Opcodes.F_NEW, locals.length, locals, stack.length, stack);
        }
    }

    private void call(String probe, String descriptor) {
        out.visitMethodInsn(Opcodes.INVOKESTATIC, ProbeCalls.PROBE, probe, descriptor, false);
    }

    private Object[] extended(Object[] own, int count) {
        List<Object> all = new ArrayList<>();
        for (int slot = 0; slot < state; slot++) {
            Object type = all.size() < count ? own[all.size()] : Opcodes.TOP;
            all.add(type);
            slot += type.equals(Opcodes.LONG) || type.equals(Opcodes.DOUBLE) ? 1 : 0;
        }
        all.add("java/lang/Object");
        all.add(Opcodes.LONG);
        return all.toArray();
    }
}
