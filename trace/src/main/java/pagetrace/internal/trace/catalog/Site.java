package pagetrace.internal.trace.catalog;

import pagetrace.internal.trace.encoding.Decoder;
import pagetrace.internal.trace.encoding.TraceFormatException;

/**
 * A place in the traced program's code.
 *
 * @param line the source line, or 0 when the class has no line numbers
 * @param field the declaring class and name of the field, such as {@code java.util.TreeMap$Entry.left}, or empty
 */
public record Site(
        Kind kind, String className, String method, String descriptor, String sourceFile, int line, String field) {

    /** What the instruction at a site does. */
    public enum Kind {
        /** Also stands for kinds that a later release adds. */
        OTHER(0),
        FIELD(1),
        STATIC_FIELD(2),
        ELEMENT(3),
        LENGTH(4),
        ALLOCATION(5),
        /** A call that covers a stretch of memory. */
        BULK(6),
        /** One value, through Unsafe or reflection. */
        INDIRECT(7),
        /** The garbage collector's own work. */
        COLLECTOR(8),
        /** Some instruction of the program, seen only by its trap, on an object that is not known. */
        TRAP(9),
        /** A use of an object's header, as by a cast, a virtual call or a lock. */
        HEADER(10);

        private final int code;

        Kind(int code) {
            this.code = code;
        }

        public int code() {
            return code;
        }

        public static Kind of(int code) {
            for (Kind kind : values()) {
                if (kind.code == code) {
                    return kind;
                }
            }
            return OTHER;
        }
    }

    public Frame.Call call() {
        return new Frame.Call(className, method, sourceFile, line);
    }

    static Site read(Decoder in) throws TraceFormatException {
        return new Site(
                Kind.of(in.count()), in.string(), in.string(), in.string(), in.string(), in.count(), in.string());
    }
}
