package pagetrace.internal.agent.rewrite.code;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import net.bytebuddy.jar.asm.Label;
import net.bytebuddy.jar.asm.MethodVisitor;
import net.bytebuddy.jar.asm.Opcodes;
import org.jspecify.annotations.Nullable;

/**
 * Knows, while a constructor is visited, whether {@code this} may still be uninitialized, when it cannot be passed to a
 * probe. It follows branches itself, since boot classes and old ones come without frames.
 */
public final class ConstructorPrologue {
    /** The state after {@code super()} or {@code this()}. Before, it is the number of new objects not yet constructed. */
    private static final int OVER = -1;

    private final String descriptor;
    private final Map<Label, Integer> states = new HashMap<>();
    private final List<Label[]> tryBlocks = new ArrayList<>();
    private int state;
    private boolean keepsThis = true;

    /** Code taken to be after the prologue is reached from inside it. No Java compiler produces that. */
    public static final class BackwardJumpException extends RuntimeException {
        public final String descriptor;

        BackwardJumpException(String descriptor) {
            this.descriptor = descriptor;
        }
    }

    public ConstructorPrologue(String descriptor) {
        this.descriptor = descriptor;
    }

    public boolean active() {
        return state != OVER;
    }

    public boolean nextCallIsOnThis() {
        return state == 0;
    }

    /** Whether local 0 still holds {@code this}. */
    public boolean keepsThis() {
        return keepsThis;
    }

    /** A visitor that passes each instruction on, and then updates this state. */
    public MethodVisitor watching(MethodVisitor next) {
        return new Watcher(next);
    }

    private void flowTo(Label target, int incoming) {
        if (!states.containsKey(target)) {
            states.put(target, incoming);
        } else if (incoming != OVER && !states.get(target).equals(incoming)) {
            throw new BackwardJumpException(descriptor);
        }
    }

    private void flowToAll(Label first, Label[] others) {
        flowTo(first, state);
        for (Label target : others) {
            flowTo(target, state);
        }
    }

    private final class Watcher extends MethodVisitor {
        Watcher(MethodVisitor next) {
            super(Opcodes.ASM9, next);
        }

        @Override
        public void visitTryCatchBlock(Label start, Label end, Label handler, @Nullable String type) {
            super.visitTryCatchBlock(start, end, handler, type);
            tryBlocks.add(new Label[] {start, handler});
        }

        @Override
        public void visitLabel(Label label) {
            super.visitLabel(label);
            state = states.getOrDefault(label, state);
            states.put(label, state);
            for (Label[] block : tryBlocks) {
                if (block[0] == label) {
                    flowTo(block[1], state);
                }
            }
        }

        @Override
        public void visitJumpInsn(int opcode, Label target) {
            super.visitJumpInsn(opcode, target);
            flowTo(target, state);
        }

        @Override
        public void visitTableSwitchInsn(int min, int max, Label otherwise, Label... targets) {
            super.visitTableSwitchInsn(min, max, otherwise, targets);
            flowToAll(otherwise, targets);
        }

        @Override
        public void visitLookupSwitchInsn(Label otherwise, int[] keys, Label[] targets) {
            super.visitLookupSwitchInsn(otherwise, keys, targets);
            flowToAll(otherwise, targets);
        }

        @Override
        public void visitTypeInsn(int opcode, String type) {
            super.visitTypeInsn(opcode, type);
            state += opcode == Opcodes.NEW && active() ? 1 : 0;
        }

        @Override
        public void visitMethodInsn(int opcode, String owner, String name, String type, boolean isInterface) {
            super.visitMethodInsn(opcode, owner, name, type, isInterface);
            state -= name.equals("<init>") && active() ? 1 : 0;
        }

        @Override
        public void visitVarInsn(int opcode, int local) {
            super.visitVarInsn(opcode, local);
            keepsThis &= local != 0 || opcode == Opcodes.ALOAD;
        }
    }
}
