package pagetrace.internal.agent.rewrite;

import java.util.List;
import net.bytebuddy.jar.asm.ClassReader;
import net.bytebuddy.jar.asm.ClassVisitor;
import net.bytebuddy.jar.asm.MethodVisitor;
import net.bytebuddy.jar.asm.Opcodes;
import org.jspecify.annotations.Nullable;
import pagetrace.internal.agent.rewrite.code.Instructions;
import pagetrace.internal.agent.rewrite.code.LoopFinder;
import pagetrace.internal.agent.rewrite.code.TightLoop;

/** What has to be known of a class file before its code is visited. */
final class ClassOutline {
    private static final int UTF8 = 1;

    private final ClassReader reader;
    private final Code[] codes;
    private final char[] chars;
    private final boolean merges;
    private final int sourceFile;
    private boolean hasLoops;

    /**
     * One method's code. It has no instructions if the method is abstract or native.
     *
     * @param offset where the method begins in the class file
     */
    record Code(int offset, Instructions instructions, int maxLocals, List<TightLoop> loops) {}

    /** Only finds the methods' code. */
    ClassOutline(ClassReader reader) {
        this(reader, ClassRewriter.Optimizations.NONE);
    }

    ClassOutline(ClassReader reader, ClassRewriter.Optimizations optimizations) {
        this.reader = reader;
        merges = optimizations.merges();
        chars = new char[reader.getMaxStringLength()];
        // Past the flags, the names and the interfaces.
        int fieldsStart = reader.header + 8 + 2 * reader.readUnsignedShort(reader.header + 6);
        int at = fieldsStart + 2;
        for (int left = reader.readUnsignedShort(fieldsStart); left > 0; left--) {
            at = afterMember(at);
        }
        codes = new Code[reader.readUnsignedShort(at)];
        at += 2;
        for (int method = 0; method < codes.length; method++) {
            codes[method] = readMethod(at, optimizations.loops());
            at = afterMember(at);
        }
        int source = findAttribute(at, "SourceFile");
        sourceFile = source < 0 ? 0 : reader.readUnsignedShort(source);
    }

    private Code readMethod(int start, boolean findsLoops) {
        int at = findAttribute(start + 6, "Code");
        if (at < 0) {
            return new Code(start, new Instructions(reader, chars, 0, 0), 0, List.of());
        }
        Instructions code = new Instructions(reader, chars, at + 8, reader.readInt(at + 4));
        List<TightLoop> loops = findsLoops ? LoopFinder.in(code) : List.of();
        hasLoops |= !loops.isEmpty();
        return new Code(start, code, reader.readUnsignedShort(at + 2), loops);
    }

    /**
     * Searches the attribute list at the given offset, and returns the offset of the named attribute's content, or -1.
     */
    private int findAttribute(int list, String name) {
        int at = list + 2;
        for (int left = reader.readUnsignedShort(list); left > 0; left--) {
            if (reader.readUTF8(at, chars).equals(name)) {
                return at + 6;
            }
            at += 6 + reader.readInt(at + 2);
        }
        return -1;
    }

    /** The constant pool index of the source file's name, or 0. */
    int sourceFile() {
        return sourceFile;
    }

    int methodCount() {
        return codes.length;
    }

    /** Whether accesses may share a probe. */
    boolean merges() {
        return merges;
    }

    /** Methods are counted in the order in which they are visited. */
    Code code(int method) {
        return codes[method];
    }

    /** Whether any method has a tight loop. If so, the class is read with its frames expanded. */
    boolean hasLoops() {
        return hasLoops;
    }

    /** Whether the class has probes already, as when another agent redefines it from bytes that we have rewritten. */
    boolean hasProbes() {
        // The name alone proves nothing: the JVM keeps it in the constant pool after a class's probes are removed.
        return namesProbe() && callsProbe();
    }

    private boolean callsProbe() {
        boolean[] found = {false};
        MethodVisitor calls = new MethodVisitor(Opcodes.ASM9) {
            @Override
            public void visitMethodInsn(int opcode, String owner, String name, String descriptor, boolean onInterface) {
                found[0] |= owner.equals(ProbeCalls.PROBE);
            }
        };
        reader.accept(
                new ClassVisitor(Opcodes.ASM9) {
                    @Override
                    public MethodVisitor visitMethod(
                            int access,
                            String name,
                            String descriptor,
                            @Nullable String signature,
                            String @Nullable [] exceptions) {
                        return calls;
                    }
                },
                ClassReader.SKIP_DEBUG | ClassReader.SKIP_FRAMES);
        return found[0];
    }

    private boolean namesProbe() {
        String probe = ProbeCalls.PROBE;
        for (int item = 1; item < reader.getItemCount(); item++) {
            int at = reader.getItem(item);
            boolean same = at > 0 && reader.readByte(at - 1) == UTF8 && reader.readUnsignedShort(at) == probe.length();
            for (int i = 0; same && i < probe.length(); i++) {
                same = reader.readByte(at + 2 + i) == probe.charAt(i);
            }
            if (same) {
                return true;
            }
        }
        return false;
    }

    private int afterMember(int start) {
        int at = start + 8;
        for (int left = reader.readUnsignedShort(start + 6); left > 0; left--) {
            at += 6 + reader.readInt(at + 2);
        }
        return at;
    }
}
