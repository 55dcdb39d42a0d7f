package pagetrace.internal.agent.rewrite;

import net.bytebuddy.jar.asm.ClassReader;
import pagetrace.internal.agent.rewrite.code.Instructions;

/**
 * The sites of one class, as entries that count from 1 and name only earlier ones. A text is an offset into the constant
 * pool, which rewriting only adds to. An entry has a tag and three more parts:
 *
 * <pre>
 * TEXT          the offset of its length in the class file
 * CLASS_NAME    the same, for a name with slashes
 * CLASS         its name, and its source file or 0
 * METHOD        its class, name and descriptor
 * MEMBER        the owner, name and descriptor of a field that is accessed, or of a method that is called
 * GROUP         the site of an access, the group of the accesses after it or 0, and 1 if the access writes
 * a site's kind its method and line, and its member, the name of the class that it allocates, or 0
 * </pre>
 */
public final class SiteTable {
    public static final int PARTS = 4;

    public static final int TEXT = -1;
    public static final int CLASS_NAME = -2;
    public static final int CLASS = -3;
    public static final int METHOD = -4;
    public static final int MEMBER = -5;
    public static final int GROUP = -6;

    private final ClassReader reader;
    private final ClassOutline outline;
    private final IntList entries = new IntList(256);
    /** The entry of each probe, indexed by the number that stands for its site in the code. */
    private final IntList probes = new IntList(64);
    /** The entry of each constant pool index, or 0. */
    private final int[] ofConstant;

    private int ownClass;

    SiteTable(ClassReader reader, ClassOutline outline) {
        this.reader = reader;
        this.outline = outline;
        ofConstant = new int[reader.getItemCount()];
    }

    IntList entries() {
        return entries;
    }

    boolean hasProbes() {
        return probes.size() > 0;
    }

    /** The number to put in the code for an entry. It may be 0 for now, and be given by {@link #resolve}. */
    int probe(int entry) {
        probes.add(entry);
        return probes.size() - 1;
    }

    void resolve(int probe, int entry) {
        probes.set(probe, entry);
    }

    /** Finds each probe in the rewritten class, and returns its offset there and its entry. */
    IntList locate(byte[] classFile) {
        IntList found = new IntList(2 * probes.size());
        ClassReader rewritten = new ClassReader(classFile);
        ClassOutline methods = new ClassOutline(rewritten);
        for (int method = 0; method < methods.methodCount(); method++) {
            Instructions code = methods.code(method).instructions();
            for (int at = 0; at < code.bytes(); at = code.next(at)) {
                int probe = ProbeCalls.siteAt(code, at);
                if (probe >= 0) {
                    found.add(code.start() + at);
                    found.add(probes.get(probe));
                }
            }
        }
        return found;
    }

    /** The entry of the method that begins at this offset in the class file. */
    int method(int offset) {
        if (ownClass == 0) {
            int source = outline.sourceFile();
            ownClass = add(
                    CLASS, className(reader.readUnsignedShort(reader.header + 2)), source == 0 ? 0 : text(source), 0);
        }
        return add(METHOD, ownClass, textAt(offset + 2), textAt(offset + 4));
    }

    /** The entry of the field or method that this constant pool index refers to. */
    int member(int constant) {
        if (ofConstant[constant] == 0) {
            int nameAndType = reader.getItem(reader.readUnsignedShort(reader.getItem(constant) + 2));
            ofConstant[constant] = add(MEMBER, owner(constant), textAt(nameAndType), textAt(nameAndType + 2));
        }
        return ofConstant[constant];
    }

    /** The name of the class in a reference to a field or method. */
    int owner(int constant) {
        return className(reader.readUnsignedShort(reader.getItem(constant)));
    }

    int add(int tag, int first, int second, int third) {
        entries.add(tag);
        entries.add(first);
        entries.add(second);
        entries.add(third);
        return entries.size() / PARTS;
    }

    private int className(int constant) {
        if (ofConstant[constant] == 0) {
            ofConstant[constant] =
                    add(CLASS_NAME, reader.getItem(reader.readUnsignedShort(reader.getItem(constant))), 0, 0);
        }
        return ofConstant[constant];
    }

    private int textAt(int offset) {
        return text(reader.readUnsignedShort(offset));
    }

    private int text(int constant) {
        if (ofConstant[constant] == 0) {
            ofConstant[constant] = add(TEXT, reader.getItem(constant), 0, 0);
        }
        return ofConstant[constant];
    }
}
