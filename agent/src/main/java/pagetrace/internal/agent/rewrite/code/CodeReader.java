package pagetrace.internal.agent.rewrite.code;

import net.bytebuddy.jar.asm.ClassReader;

/** Reads a class, and tells its visitors which instruction it is at. */
public final class CodeReader extends ClassReader {
    private int offset;

    public CodeReader(byte[] classFile) {
        super(classFile);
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
