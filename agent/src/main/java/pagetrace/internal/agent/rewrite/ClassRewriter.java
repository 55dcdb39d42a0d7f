package pagetrace.internal.agent.rewrite;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import net.bytebuddy.jar.asm.ClassReader;
import net.bytebuddy.jar.asm.ClassWriter;
import net.bytebuddy.jar.asm.MethodTooLargeException;
import pagetrace.internal.agent.rewrite.code.CodeReader;
import pagetrace.internal.agent.rewrite.code.ConstructorPrologue;
import pagetrace.internal.trace.catalog.Remark;

/** Maps a class file to one with probes. It needs only the class's own bytes, and so loads no other class. */
public final class ClassRewriter {
    private static final byte[] UNCHANGED = {};

    private final ClassSelector selector;
    private final Optimizations optimizations;

    /**
     * Which accesses may go without a probe of their own.
     *
     * @param merges whether one stands for several accesses to an object
     * @param loops whether tight loops get a second body without any
     */
    public record Optimizations(boolean merges, boolean loops) {
        static final Optimizations NONE = new Optimizations(false, false);
    }

    public ClassRewriter(ClassSelector selector, Optimizations optimizations) {
        this.selector = selector;
        this.optimizations = optimizations;
    }

    /**
     * Returns the bytes of a {@link ProbedClass}. A method that cannot take probes goes without, and gets a remark.
     *
     * @param classFile at the start of the array, which may be longer
     * @param boot whether the boot loader defines the class
     */
    public byte[] rewrite(byte[] classFile, boolean boot) {
        CodeReader reader = new CodeReader(classFile);
        ClassOutline outline = new ClassOutline(reader, optimizations);
        Map<String, String> skipped = new HashMap<>();
        while (!outline.hasProbes()) {
            ClassWriter writer = new ClassWriter(reader, 0);
            SiteTable sites = new SiteTable(reader, outline);
            ClassProbes probes = new ClassProbes(writer, reader, outline, selector, boot, sites, skipped);
            try {
                reader.accept(probes, outline.copiesLoops() ? ClassReader.EXPAND_FRAMES : 0);
                if (!probes.changed()) {
                    return unchanged(probes.remarks());
                }
                byte[] rewritten = writer.toByteArray();
                return ProbedClass.encode(rewritten, sites.entries(), sites.locate(rewritten), probes.remarks());
            } catch (MethodTooLargeException e) {
                if (skipped.put(e.getMethodName() + e.getDescriptor(), "probes would push it past 64 KB") != null) {
                    throw e;
                }
            } catch (ConstructorPrologue.BackwardJumpException e) {
                skipped.put("<init>" + e.descriptor, "it jumps back over its own super() call");
            }
        }
        return unchanged(List.of());
    }

    private static byte[] unchanged(List<Remark> remarks) {
        return ProbedClass.encode(UNCHANGED, new IntList(0), new IntList(0), remarks);
    }
}
