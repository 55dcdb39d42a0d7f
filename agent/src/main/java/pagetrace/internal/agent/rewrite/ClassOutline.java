package pagetrace.internal.agent.rewrite;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import net.bytebuddy.jar.asm.ClassReader;
import net.bytebuddy.jar.asm.ClassVisitor;
import net.bytebuddy.jar.asm.MethodVisitor;
import net.bytebuddy.jar.asm.Opcodes;
import org.jspecify.annotations.Nullable;
import pagetrace.internal.agent.rewrite.code.ErasedArrays;
import pagetrace.internal.agent.rewrite.code.Instructions;
import pagetrace.internal.agent.rewrite.code.LoopFinder;
import pagetrace.internal.agent.rewrite.code.TightLoop;

/** What has to be known of a class file before its code is visited. */
final class ClassOutline {
    private static final int UTF8 = 1;

    private final ClassReader reader;
    private final Code[] codes;
    private final char[] chars;
    private final ClassRewriter.Optimizations optimizations;

    /** By name: whether every field, or every method, that the class declares with that name is final. */
    private final Map<String, Boolean> finalFields = new HashMap<>();

    private final Map<String, Boolean> finalMethods = new HashMap<>();
    private final int sourceFile;
    private boolean copiesLoops;

    /**
     * One method's code. It has no instructions if the method is abstract or native.
     *
     * @param offset where the method begins in the class file
     * @param checksStores whether its stores into arrays may read the headers of the stored objects
     */
    record Code(int offset, Instructions instructions, int maxLocals, List<TightLoop> loops, boolean checksStores) {}

    /** Only finds the methods' code. */
    ClassOutline(ClassReader reader) {
        this(reader, ClassRewriter.Optimizations.NONE, false);
    }

    ClassOutline(ClassReader reader, ClassRewriter.Optimizations optimizations) {
        this(reader, optimizations, true);
    }

    private ClassOutline(ClassReader reader, ClassRewriter.Optimizations optimizations, boolean analyzes) {
        this.reader = reader;
        this.optimizations = optimizations;
        chars = new char[reader.getMaxStringLength()];
        // Past the flags, the names and the interfaces.
        int fieldsStart = reader.header + 8 + 2 * reader.readUnsignedShort(reader.header + 6);
        int at = fieldsStart + 2;
        for (int left = reader.readUnsignedShort(fieldsStart); left > 0; left--) {
            if (analyzes) {
                noteMember(finalFields, at, Opcodes.ACC_FINAL);
            }
            at = afterMember(at);
        }
        codes = new Code[reader.readUnsignedShort(at)];
        at += 2;
        for (int method = 0; method < codes.length; method++) {
            if (analyzes) {
                noteMember(finalMethods, at, Opcodes.ACC_FINAL | Opcodes.ACC_PRIVATE | Opcodes.ACC_STATIC);
            }
            codes[method] = readMethod(at, analyzes);
            at = afterMember(at);
        }
        int source = findAttribute(at, "SourceFile");
        sourceFile = source < 0 ? 0 : reader.readUnsignedShort(source);
    }

    private void noteMember(Map<String, Boolean> finals, int start, int flags) {
        String name = reader.readUTF8(start + 2, chars);
        finals.put(name, finals.getOrDefault(name, true) && (reader.readUnsignedShort(start) & flags) != 0);
    }

    private Code readMethod(int start, boolean analyzes) {
        int at = findAttribute(start + 6, "Code");
        if (at < 0) {
            return new Code(start, new Instructions(reader, chars, 0, 0), 0, List.of(), false);
        }
        Instructions code = new Instructions(reader, chars, at + 8, reader.readInt(at + 4));
        boolean checksStores = analyzes && ErasedArrays.usedIn(code, reader.readUTF8(start + 4, chars));
        List<TightLoop> loops = analyzes ? LoopFinder.in(code, checksStores) : List.of();
        copiesLoops |= optimizations.loops() && !loops.isEmpty();
        return new Code(start, code, reader.readUnsignedShort(at + 2), loops, checksStores);
    }

    /** Whether the instruction names a final field of this class. */
    boolean namesFinalField(Instructions code, int at) {
        return isOwn(code, at) && finalFields.getOrDefault(code.name(at), false);
    }

    /** Whether the instruction names a method of this class that nothing can override. */
    boolean namesFinalMethod(Instructions code, int at) {
        return isOwn(code, at)
                && ((reader.getAccess() & Opcodes.ACC_FINAL) != 0 || finalMethods.getOrDefault(code.name(at), false));
    }

    private boolean isOwn(Instructions code, int at) {
        return code.owner(at).equals(reader.readClass(reader.header + 2, chars));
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
        return optimizations.merges();
    }

    /** Methods are counted in the order in which they are visited. */
    Code code(int method) {
        return codes[method];
    }

    /** Whether the class has tight loops that get a second body. If so, it is read with its frames expanded. */
    boolean copiesLoops() {
        return copiesLoops;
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
