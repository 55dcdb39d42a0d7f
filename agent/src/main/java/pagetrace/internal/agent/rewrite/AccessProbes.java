package pagetrace.internal.agent.rewrite;

import java.util.LinkedHashMap;
import java.util.Map;
import net.bytebuddy.jar.asm.Label;
import net.bytebuddy.jar.asm.MethodVisitor;
import net.bytebuddy.jar.asm.Opcodes;
import org.jspecify.annotations.Nullable;
import pagetrace.internal.agent.probe.Loops;
import pagetrace.internal.agent.rewrite.code.ConstructorPrologue;
import pagetrace.internal.trace.catalog.Site;

/**
 * Inserts the probe calls of one method. They only copy operands on the stack, with no new branch or local, so the
 * method's frames stay valid and a {@code NullPointerException}'s message stays the same. Tight loops differ: see
 * {@link LoopProbes}.
 */
final class AccessProbes extends MethodVisitor {
    /** The probes' names, indexed by the opcode's distance from {@code IALOAD} or {@code IASTORE}. */
    private static final String[] LOADS = {
        "load4", "load8", "load4", "load8", "loadReference", "load1", "load2", "load2"
    };

    private static final String[] STORES = {
        "store4", "store8", "store4", "store8", "storeReference", "store1", "store2", "store2"
    };

    private static final int[] SHAPES = {2, 3, 2, 3, Loops.REFERENCE, 0, 1, 1};

    private final MethodVisitor out;

    private final String ownClass;

    private final SiteFactory sites;
    private final CompiledAccesses compiled;
    private final AccessGroups groups;
    private final @Nullable ConstructorPrologue prologue;
    private final @Nullable LoopProbes loops;

    /** Sites of writes to {@code this} before {@code super()}, by field. */
    private final Map<String, Integer> earlyWrites = new LinkedHashMap<>();

    private int line;
    private boolean probed;

    /** The prologue is null unless the method is a constructor. If {@code loops} is given, it is also {@code out}. */
    AccessProbes(
            MethodVisitor out,
            String ownClass,
            SiteFactory sites,
            CompiledAccesses compiled,
            @Nullable ConstructorPrologue prologue,
            @Nullable LoopProbes loops) {
        super(Opcodes.ASM9, out);
        this.out = out;

        this.ownClass = ownClass;
        this.sites = sites;
        this.compiled = compiled;
        this.groups = compiled.groups();
        this.prologue = prologue;
        this.loops = loops;
    }

    @Override
    public void visitLineNumber(int number, Label start) {
        line = number;
        out.visitLineNumber(number, start);
    }

    @Override
    public void visitFieldInsn(int opcode, String owner, String name, String descriptor) {
        if (compiled.omits(sites.offset())) {
            out.visitFieldInsn(opcode, owner, name, descriptor);
            return;
        }
        if (opcode == Opcodes.GETSTATIC || opcode == Opcodes.PUTSTATIC) {
            // The probe comes afterwards, so that it is still the instruction that loads and initializes the class.
            out.visitFieldInsn(opcode, owner, name, descriptor);
            boolean reads = opcode == Opcodes.GETSTATIC;
            access(
                    StackCopy.NOTHING,
                    reads ? "getStatic" : "putStatic",
                    Loops.STATIC_FIELD | (reads ? 0 : Loops.WRITE),
                    sites.field(line, Site.Kind.STATIC_FIELD));
            return;
        }
        boolean writes = opcode == Opcodes.PUTFIELD;
        boolean wide = descriptor.equals("J") || descriptor.equals("D");
        StackCopy copy = StackCopy.oneUnder(!writes ? 0 : wide ? 2 : 1);
        boolean early = prologue != null && prologue.active();
        if (early && writes && owner.equals(ownClass)) {
            earlyWrites.putIfAbsent(name, sites.field(line, Site.Kind.FIELD));
        } else if (!early && groups.has(sites.offset())) {
            int site = groups.join(sites, sites.fieldEntry(line, Site.Kind.FIELD));
            if (site >= 0) {
                probe(copy, groups.writes(sites.offset()) ? "putFields" : "getFields", ProbeCalls.ON_OBJECT, site);
            }
        } else {
            access(
                    copy,
                    writes ? "putField" : "getField",
                    Loops.FIELD | (writes ? Loops.WRITE : 0),
                    sites.field(line, Site.Kind.FIELD));
        }
        out.visitFieldInsn(opcode, owner, name, descriptor);
    }

    @Override
    public void visitInsn(int opcode) {
        if (opcode >= Opcodes.IALOAD && opcode <= Opcodes.SALOAD) {
            int type = opcode - Opcodes.IALOAD;
            access(StackCopy.TWO, LOADS[type], SHAPES[type], site(Site.Kind.ELEMENT));
        } else if (opcode >= Opcodes.IASTORE && opcode <= Opcodes.SASTORE) {
            StackCopy copy = opcode == Opcodes.LASTORE || opcode == Opcodes.DASTORE
                    ? StackCopy.TWO_UNDER_WIDE
                    : StackCopy.TWO_UNDER_VALUE;
            int type = opcode - Opcodes.IASTORE;
            access(copy, STORES[type], SHAPES[type] | Loops.WRITE, site(Site.Kind.ELEMENT));
        } else if (opcode == Opcodes.ARRAYLENGTH && !compiled.omits(sites.offset())) {
            access(StackCopy.ONE, "length", Loops.LENGTH, site(Site.Kind.LENGTH));
        }
        out.visitInsn(opcode);
    }

    @Override
    public void visitIntInsn(int opcode, int operand) {
        out.visitIntInsn(opcode, operand);
        if (opcode == Opcodes.NEWARRAY) {
            probe(StackCopy.ONE, "newArray", ProbeCalls.ON_OBJECT, site(Site.Kind.ALLOCATION));
        }
    }

    @Override
    public void visitTypeInsn(int opcode, String type) {
        out.visitTypeInsn(opcode, type);
        if (opcode == Opcodes.ANEWARRAY) {
            probe(StackCopy.ONE, "newArray", ProbeCalls.ON_OBJECT, site(Site.Kind.ALLOCATION));
        }
    }

    @Override
    public void visitMultiANewArrayInsn(String descriptor, int dimensions) {
        out.visitMultiANewArrayInsn(descriptor, dimensions);
        out.visitInsn(Opcodes.DUP);
        ProbeCalls.push(out, dimensions);
        probe(StackCopy.NOTHING, "newArrays", ProbeCalls.ON_OBJECT_AND_INT, site(Site.Kind.ALLOCATION));
    }

    @Override
    public void visitMethodInsn(int opcode, String owner, String name, String descriptor, boolean isInterface) {
        boolean constructs = name.equals("<init>");
        boolean onThis = constructs && prologue != null && prologue.nextCallIsOnThis();
        if (constructs && !onThis) {
            probe(StackCopy.NOTHING, "constructing", ProbeCalls.ON_SITE, sites.allocation(line));
        }
        out.visitMethodInsn(opcode, owner, name, descriptor, isInterface);
        if (onThis && prologue != null && prologue.keepsThis()) {
            // The verifier lets nobody see the object before this call, so earlier writes are reported after it.
            for (int site : earlyWrites.values()) {
                out.visitVarInsn(Opcodes.ALOAD, 0);

                probe(StackCopy.NOTHING, "putField", ProbeCalls.ON_OBJECT, site);
            }
        }
    }

    @Override
    public void visitMaxs(int maxStack, int maxLocals) {
        out.visitMaxs(probed ? maxStack + ProbeCalls.EXTRA_STACK : maxStack, maxLocals);
    }

    private int site(Site.Kind kind) {
        return sites.plain(line, kind);
    }

    /** A load or store, of one of the shapes of {@link Loops}. */
    private void access(StackCopy copy, String probe, int shape, int site) {
        int kind = shape & Loops.KIND;
        if (loops == null && kind <= Loops.REFERENCE && compiled.inTightLoop(sites.offset())) {
            copy.emit(out);
            ProbeCalls.push(out, shape);
            probe(StackCopy.NOTHING, "withinBounds", "(Ljava/lang/Object;IIII)V", site);
            return;
        }
        if (loops == null || !loops.inLoop()) {
            String withoutIndex = kind == Loops.STATIC_FIELD ? ProbeCalls.ON_SITE : ProbeCalls.ON_OBJECT;
            probe(copy, probe, kind <= Loops.REFERENCE ? ProbeCalls.ON_OBJECT_AND_INT : withoutIndex, site);
            return;
        }
        copy.emit(out);
        if (kind == Loops.STATIC_FIELD) {
            out.visitInsn(Opcodes.ACONST_NULL);
        }
        if (kind > Loops.REFERENCE) {
            out.visitInsn(Opcodes.ICONST_0);
        }
        loops.probe(shape, site);
    }

    private void probe(StackCopy copy, String probe, String descriptor, int site) {
        copy.emit(out);
        probed = true;
        ProbeCalls.emit(out, probe, descriptor, site);
    }
}
