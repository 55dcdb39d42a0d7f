package pagetrace.internal.agent.rewrite.code;

import net.bytebuddy.jar.asm.ClassReader;
import net.bytebuddy.jar.asm.Opcodes;

/** Reads a class, and tells its visitors which instruction it is at. */
public final class CodeReader extends ClassReader {
    /** The position of its lower byte in a class file. */
    private static final int MAJOR_VERSION = 7;

    private int offset;

    public CodeReader(byte[] classFile) {
        super(classFile);
    }

    /** Also reads a class file that is newer than ASM knows, for a caller that changes little or nothing. */
    public static ClassReader ofAnyVersion(byte[] classFile) {
        byte version = classFile[MAJOR_VERSION];
        // ASM checks the version only in its constructor.
        classFile[MAJOR_VERSION] = (byte) Opcodes.V17;
        try {
            return new ClassReader(classFile);
        } finally {
            classFile[MAJOR_VERSION] = version;
        }
    }

    /**
     * The current instruction's offset in its method's code. It is set just before the instruction's label is visited.
     */
    public int offset() {
        return offset;
    }

    @Override
    protected void readBytecodeInstructionOffset(int bytecodeOffset) {
        offset = bytecodeOffset;
    }
}
