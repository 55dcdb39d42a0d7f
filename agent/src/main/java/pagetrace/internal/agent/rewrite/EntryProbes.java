package pagetrace.internal.agent.rewrite;

import net.bytebuddy.jar.asm.MethodVisitor;
import net.bytebuddy.jar.asm.Opcodes;

/** The calls that go at the very start of a method. */
final class EntryProbes {
    private EntryProbes() {}

    static MethodVisitor triggering(MethodVisitor next, boolean begins, boolean ends) {
        return new MethodVisitor(Opcodes.ASM9, next) {
            @Override
            public void visitCode() {
                super.visitCode();
                // In this order, a method that is both begins a recording on one call and ends it on the next.
                if (ends) {
                    ProbeCalls.emit(next, "end");
                }
                if (begins) {
                    ProbeCalls.emit(next, "begin");
                }
            }
        };
    }

    /** For {@code Object}'s constructor, the first place where a new {@code this} may be passed to a method. */
    static MethodVisitor reportingAllocations(MethodVisitor next, int fallbackSite) {
        return new MethodVisitor(Opcodes.ASM9, next) {
            @Override
            public void visitCode() {
                super.visitCode();
                next.visitVarInsn(Opcodes.ALOAD, 0);
                ProbeCalls.emit(next, "constructed", ProbeCalls.ON_OBJECT, fallbackSite);
            }

            @Override
            public void visitMaxs(int maxStack, int maxLocals) {
                super.visitMaxs(maxStack + ProbeCalls.EXTRA_STACK, maxLocals);
            }
        };
    }
}
