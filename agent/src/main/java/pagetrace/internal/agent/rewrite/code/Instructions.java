package pagetrace.internal.agent.rewrite.code;

import java.util.BitSet;
import net.bytebuddy.jar.asm.ClassReader;
import net.bytebuddy.jar.asm.MethodVisitor;
import net.bytebuddy.jar.asm.Opcodes;
import net.bytebuddy.jar.asm.Type;

/** A method's code as it is in the class file, for questions that are asked of every method and so must be quick. */
@SuppressWarnings("ArrayRecordComponent") // The reader decodes strings in it.
public record Instructions(ClassReader reader, char[] chars, int start, int bytes) {
    // Opcodes that ASM's visitors never show.
    static final int LDC2_W = 20;
    private static final int LDC_W = 19;
    private static final int ILOAD_0 = 26;
    private static final int ISTORE_0 = 59;
    static final int WIDE = 196;
    private static final int GOTO_W = 200;

    /** Each opcode's length with its operands, or 0 if that varies. */
    private static final char[] LENGTHS = ("1111111111111111232332222211111111111111111111111111112222211111"
                    + "1111111111111111111111111111111111111111111111111111111111111111"
                    + "1111311111111111111111111333333333333333320011111133333335532311"
                    + "3311043355")
            .toCharArray();

    /** As ASM gives it: a load or store with its local in the opcode has the opcode of the general form. */
    public int opcode(int at) {
        int opcode = unsigned(at);
        if (opcode >= ILOAD_0 && opcode < Opcodes.IALOAD) {
            return Opcodes.ILOAD + (opcode - ILOAD_0) / 4;
        }
        return opcode >= ISTORE_0 && opcode < Opcodes.IASTORE ? Opcodes.ISTORE + (opcode - ISTORE_0) / 4 : opcode;
    }

    /** The local variable of a load, a store or an increment. */
    int local(int at) {
        int opcode = unsigned(at);
        return LENGTHS[opcode] != '1' ? unsigned(at + 1) : (opcode - (opcode < ISTORE_0 ? ILOAD_0 : ISTORE_0)) % 4;
    }

    int increment(int at) {
        return (byte) unsigned(at + 2);
    }

    boolean loadsLocal(int at) {
        return isBetween(at, Opcodes.ILOAD, Opcodes.ALOAD);
    }

    boolean storesLocal(int at) {
        return isBetween(at, Opcodes.ISTORE, Opcodes.ASTORE);
    }

    public boolean loadsElement(int at) {
        return isBetween(at, Opcodes.IALOAD, Opcodes.SALOAD);
    }

    public boolean storesElement(int at) {
        return isBetween(at, Opcodes.IASTORE, Opcodes.SASTORE);
    }

    boolean usesField(int at) {
        return isBetween(at, Opcodes.GETSTATIC, Opcodes.PUTFIELD);
    }

    public boolean calls(int at) {
        return isBetween(at, Opcodes.INVOKEVIRTUAL, Opcodes.INVOKEDYNAMIC);
    }

    /** Whether the instruction accesses an array or an instance field. */
    public boolean accessesObject(int at) {
        return loadsElement(at)
                || storesElement(at)
                || isBetween(at, Opcodes.GETFIELD, Opcodes.PUTFIELD)
                || opcode(at) == Opcodes.ARRAYLENGTH;
    }

    /** The stack slots of the value of the field that the instruction names. */
    public int fieldSlots(int at) {
        char type = descriptor(at).charAt(0);
        return type == 'J' || type == 'D' ? 2 : 1;
    }

    /** The stack slots of a call's arguments, without the receiver. */
    public int argumentSlots(int at) {
        return (Type.getArgumentsAndReturnSizes(descriptor(at)) >> 2) - 1;
    }

    /** Visits an instruction that a tight loop may hold, other than a jump. */
    public void replay(int at, MethodVisitor out) {
        int opcode = opcode(at);
        switch (opcode) {
            case Opcodes.BIPUSH -> out.visitIntInsn(opcode, (byte) unsigned(at + 1));
            case Opcodes.SIPUSH -> out.visitIntInsn(opcode, reader.readShort(start + at + 1));
            case Opcodes.LDC -> out.visitLdcInsn(reader.readConst(unsigned(at + 1), chars()));
            case LDC_W, LDC2_W -> out.visitLdcInsn(reader.readConst(reader.readUnsignedShort(start + at + 1), chars()));
            case Opcodes.IINC -> out.visitIincInsn(local(at), increment(at));
            case Opcodes.INVOKESTATIC -> out.visitMethodInsn(opcode, owner(at), name(at), descriptor(at), false);
            default -> {
                if (usesField(at)) {
                    out.visitFieldInsn(opcode, owner(at), name(at), descriptor(at));
                } else if (loadsLocal(at) || storesLocal(at)) {
                    out.visitVarInsn(opcode, local(at));
                } else {
                    out.visitInsn(opcode);
                }
            }
        }
    }

    public int next(int at) {
        int opcode = unsigned(at);
        return switch (opcode) {
            case Opcodes.TABLESWITCH -> table(at) + 16 + 4 * (integer(table(at) + 8) - integer(table(at) + 4));
            case Opcodes.LOOKUPSWITCH -> table(at) + 8 + 8 * integer(table(at) + 4);
            case WIDE -> at + (opcode(at + 1) == Opcodes.IINC ? 6 : 4);
            default -> at + LENGTHS[opcode] - '0';
        };
    }

    /** Whether the instruction is a branch with a single 16-bit target. */
    public boolean jumps(int at) {
        int opcode = unsigned(at);
        return (opcode >= Opcodes.IFEQ && opcode <= Opcodes.GOTO)
                || opcode == Opcodes.IFNULL
                || opcode == Opcodes.IFNONNULL;
    }

    public int target(int at) {
        return at + reader.readShort(start + at + 1);
    }

    /** Whether a jump leads, or a handler or its range begins or ends, after {@code from} and up to {@code to}. */
    boolean entered(int from, int to) {
        int next = entries().nextSetBit(from + 1);
        return next >= 0 && next <= to;
    }

    /**
     * Where jumps lead, and where handlers and their ranges begin or end. In code with subroutines or far jumps, that is
     * taken to be everywhere.
     */
    public BitSet entries() {
        BitSet entries = new BitSet(bytes + 1);
        for (int at = 0; at < bytes; at = next(at)) {
            int opcode = unsigned(at);
            if (opcode == Opcodes.TABLESWITCH || opcode == Opcodes.LOOKUPSWITCH) {
                entries.set(at + integer(table(at)));
                for (int entry = table(at) + 12; entry < next(at); entry += opcode == Opcodes.TABLESWITCH ? 4 : 8) {
                    entries.set(at + integer(entry));
                }
            } else if (opcode == Opcodes.JSR || opcode >= GOTO_W) {
                entries.set(0, bytes);
            } else if (jumps(at)) {
                entries.set(target(at));
            }
        }
        for (int i = 0; i < handlers(); i++) {
            for (int part = 2; part <= 6; part += 2) {
                entries.set(reader.readUnsignedShort(start + bytes + part + 8 * i));
            }
        }
        return entries;
    }

    /**
     * Whether the method has stack map frames. Old classes have none, and the JVM drops those of classes that it does
     * not verify.
     */
    public boolean hasFrames() {
        int at = start + bytes + 4 + 8 * handlers();
        for (int left = reader.readUnsignedShort(at - 2); left > 0; left--) {
            if (reader.readUTF8(at, chars()).startsWith("StackMap")) {
                return true;
            }
            at += 6 + reader.readInt(at + 2);
        }
        return false;
    }

    /** The index of the field, method or class that the instruction names. */
    public int constant(int at) {
        return reader.readUnsignedShort(start + at + 1);
    }

    /** The class of the field or method that the instruction names. */
    public String owner(int at) {
        return reader.readClass(member(at), chars());
    }

    /** The class that a cast, a test or an allocation names. */
    public String type(int at) {
        return reader.readClass(start + at + 1, chars());
    }

    public String name(int at) {
        return reader.readUTF8(nameAndType(at), chars());
    }

    public String descriptor(int at) {
        return reader.readUTF8(nameAndType(at) + 2, chars());
    }

    /** The same for any two instructions that name the same name and descriptor. */
    public int nameAndType(int at) {
        return reader.getItem(reader.readUnsignedShort(member(at) + 2));
    }

    private int member(int at) {
        return reader.getItem(constant(at));
    }

    private int handlers() {
        return reader.readUnsignedShort(start + bytes);
    }

    public int unsigned(int at) {
        return reader.readByte(start + at);
    }

    private boolean isBetween(int at, int first, int last) {
        int opcode = opcode(at);
        return opcode >= first && opcode <= last;
    }

    private int integer(int at) {
        return reader.readInt(start + at);
    }

    /** Where a switch's operands start. */
    private static int table(int at) {
        return (at + 4) & -4;
    }
}
