package pagetrace.internal.agent.rewrite;

import net.bytebuddy.jar.asm.Label;
import net.bytebuddy.jar.asm.MethodVisitor;
import net.bytebuddy.jar.asm.Opcodes;
import pagetrace.internal.agent.rewrite.effect.CallEffects;
import pagetrace.internal.agent.rewrite.effect.IndirectEffects;
import pagetrace.internal.trace.catalog.Site;

/** Inserts the probes for one method's calls that have {@link CallEffects}. */
final class BulkProbes extends MethodVisitor {
    private final MethodVisitor out;

    private final SiteFactory sites;
    private final int ownLocals;
    private int locals;
    private int extraStack;
    private int line;

    /** The call itself goes to {@code next}, and the probes' own instructions past it, to {@code out}. */
    BulkProbes(MethodVisitor next, MethodVisitor out, SiteFactory sites, int ownLocals) {
        super(Opcodes.ASM9, next);
        this.out = out;

        this.sites = sites;
        this.ownLocals = ownLocals;
    }

    @Override
    public void visitLineNumber(int number, Label start) {
        line = number;
        super.visitLineNumber(number, start);
    }

    @Override
    public void visitMethodInsn(int opcode, String owner, String name, String descriptor, boolean isInterface) {
        String effects = CallEffects.ofCall(owner, name, descriptor);
        if (effects == null) {
            super.visitMethodInsn(opcode, owner, name, descriptor, isInterface);
            return;
        }
        CallProbes probes = new CallProbes(out, effects, descriptor, ownLocals);
        probes.beforeCall();
        super.visitMethodInsn(opcode, owner, name, descriptor, isInterface);
        boolean indirect = IndirectEffects.ofCall(owner, name, descriptor) != null && !name.endsWith("Memory");
        // A call that creates an object counts as an allocation, its reads included.
        Site.Kind kind =
                indirect ? Site.Kind.INDIRECT : effects.contains("writeObject") ? Site.Kind.ALLOCATION : Site.Kind.BULK;
        probes.afterCall(sites.plain(line, kind));
        locals = Math.max(locals, probes.localsNeeded());
        extraStack = Math.max(extraStack, probes.extraStack());
    }

    @Override
    public void visitMaxs(int maxStack, int maxLocals) {
        super.visitMaxs(maxStack + extraStack, Math.max(maxLocals, locals));
    }
}
