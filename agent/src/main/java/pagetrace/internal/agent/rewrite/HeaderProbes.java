package pagetrace.internal.agent.rewrite;

import net.bytebuddy.jar.asm.Handle;
import net.bytebuddy.jar.asm.Label;
import net.bytebuddy.jar.asm.MethodVisitor;
import net.bytebuddy.jar.asm.Opcodes;
import net.bytebuddy.jar.asm.Type;
import org.jspecify.annotations.Nullable;
import pagetrace.internal.agent.rewrite.code.ConstructorPrologue;
import pagetrace.internal.trace.catalog.Site;

/**
 * Inserts a probe before each {@link HeaderUse} of one method. To the probes, a header is a field at a fixed offset, so a
 * plain use has a field's probe and can share it.
 */
final class HeaderProbes extends MethodVisitor {
    private static final int NO_PROBE = -1;

    private final MethodVisitor out;
    private final ClassOutline outline;
    private final ClassOutline.Code method;
    private final SiteFactory sites;
    private final CompiledAccesses compiled;
    private final @Nullable ConstructorPrologue prologue;

    /** The probe for a synchronized method's lock, until the method's first line is known. */
    private int lockProbe = NO_PROBE;

    private int line;
    private int locals;
    private boolean probed;

    /** The method's instructions go to {@code next}, and the probes' own past it, to {@code out}. */
    HeaderProbes(
            MethodVisitor next,
            MethodVisitor out,
            ClassOutline outline,
            SiteFactory sites,
            CompiledAccesses compiled,
            @Nullable ConstructorPrologue prologue) {
        super(Opcodes.ASM9, next);
        this.out = out;
        this.outline = outline;
        this.method = sites.code();
        this.sites = sites;
        this.compiled = compiled;
        this.prologue = prologue;
    }

    @Override
    public void visitCode() {
        super.visitCode();
        int access = method.instructions().reader().readUnsignedShort(method.offset());
        if ((access & (Opcodes.ACC_SYNCHRONIZED | Opcodes.ACC_STATIC)) == Opcodes.ACC_SYNCHRONIZED
                && prologue == null) {
            lockProbe = sites.none();
            out.visitVarInsn(Opcodes.ALOAD, 0);
            emit("putField", ProbeCalls.ON_OBJECT, lockProbe);
        }
    }

    @Override
    public void visitLineNumber(int number, Label start) {
        line = number;
        placeLock();
        super.visitLineNumber(number, start);
    }

    @Override
    public void visitInsn(int opcode) {
        // Before super(), the locked object could be one that no method may be given.
        if (opcode == Opcodes.AASTORE || (opcode == Opcodes.MONITORENTER && !inPrologue())) {
            probe();
        }
        super.visitInsn(opcode);
    }

    @Override
    public void visitTypeInsn(int opcode, String type) {
        probe();
        super.visitTypeInsn(opcode, type);
    }

    @Override
    public void visitMethodInsn(int opcode, String owner, String name, String descriptor, boolean isInterface) {
        probe();
        super.visitMethodInsn(opcode, owner, name, descriptor, isInterface);
    }

    @Override
    public void visitInvokeDynamicInsn(String name, String descriptor, Handle bootstrap, Object... arguments) {
        probe();
        super.visitInvokeDynamicInsn(name, descriptor, bootstrap, arguments);
    }

    @Override
    public void visitMaxs(int maxStack, int maxLocals) {
        placeLock();
        super.visitMaxs(probed ? maxStack + ProbeCalls.EXTRA_STACK : maxStack, Math.max(maxLocals, locals));
    }

    private void placeLock() {
        if (lockProbe != NO_PROBE) {
            sites.table().resolve(lockProbe, sites.entry(line, Site.Kind.HEADER));
            lockProbe = NO_PROBE;
        }
    }

    private boolean inPrologue() {
        return prologue != null && prologue.active();
    }

    private void probe() {
        int at = sites.offset();
        switch (compiled.omits(at) ? HeaderUse.NONE : HeaderUse.of(outline, method, at)) {
            case READ -> read(at);
            case LOCK -> onObject("putField", site());
            case VIRTUAL_CALL -> onObject("callVirtual", sites.call(line));
            case INTERFACE_CALL -> onObject("callInterface", site());
            case STORE_CHECK -> {
                StackCopy.VALUE_AND_ARRAY.emit(out);
                emit("checkStore", ProbeCalls.ON_TWO_OBJECTS, site());
            }
            case NONE -> {}
        }
    }

    private void read(int at) {
        AccessGroups groups = compiled.groups();
        if (inPrologue() || !groups.has(at)) {
            onObject("getField", site());
            return;
        }
        int shared = groups.join(sites, sites.entry(line, Site.Kind.HEADER));
        if (shared >= 0) {
            onObject(groups.writes(at) ? "putFields" : "getFields", shared);
        }
    }

    /** The last arguments of a call wait in locals if the receiver lies too deep to be copied. */
    private void onObject(String probe, int site) {
        int above = HeaderUse.slotsAbove(method.instructions(), sites.offset());
        Type[] arguments = above > StackCopy.DEEPEST
                ? Type.getArgumentTypes(method.instructions().descriptor(sites.offset()))
                : new Type[0];
        int kept = arguments.length;
        int local = method.maxLocals();
        while (above > StackCopy.DEEPEST) {
            Type argument = arguments[--kept];
            out.visitVarInsn(argument.getOpcode(Opcodes.ISTORE), local);
            local += argument.getSize();
            above -= argument.getSize();
        }
        locals = Math.max(locals, local);
        StackCopy.oneUnder(above).emit(out);
        emit(probe, ProbeCalls.ON_OBJECT, site);
        for (; kept < arguments.length; kept++) {
            local -= arguments[kept].getSize();
            out.visitVarInsn(arguments[kept].getOpcode(Opcodes.ILOAD), local);
            if (arguments[kept].getSort() >= Type.ARRAY) {
                // The interpreter keeps alive whatever a local refers to.
                out.visitInsn(Opcodes.ACONST_NULL);
                out.visitVarInsn(Opcodes.ASTORE, local);
            }
        }
    }

    private int site() {
        return sites.plain(line, Site.Kind.HEADER);
    }

    private void emit(String probe, String descriptor, int site) {
        probed = true;
        ProbeCalls.emit(out, probe, descriptor, site);
    }
}
