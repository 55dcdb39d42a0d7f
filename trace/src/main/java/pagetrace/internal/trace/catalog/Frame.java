package pagetrace.internal.trace.catalog;

import org.jspecify.annotations.Nullable;
import pagetrace.internal.trace.encoding.Decoder;
import pagetrace.internal.trace.encoding.Encoder;
import pagetrace.internal.trace.encoding.TraceFormatException;

/** A call in a captured stack. Stacks share their outer frames, so a frame is equal only to itself. */
public final class Frame {
    /** Where a call stands. The line is 0 if it is not known. */
    public record Call(String className, String method, String sourceFile, int line) {
        /** As a stack trace would give it: {@code java.util.TreeMap.put(TreeMap.java:534)}. */
        public String place() {
            String at = line == 0 ? "" : ":" + line;
            return className
                    + (method.isEmpty() ? "" : "." + method)
                    + (sourceFile.isEmpty() ? at : "(" + sourceFile + at + ")");
        }

        void write(Encoder out) {
            out.string(className);
            out.string(method);
            out.string(sourceFile);
            out.number(line);
        }

        static Call read(Decoder in) throws TraceFormatException {
            return new Call(in.string(), in.string(), in.string(), in.count());
        }
    }

    private final Call call;
    private final @Nullable Frame caller;

    Frame(Call call, @Nullable Frame caller) {
        this.call = call;
        this.caller = caller;
    }

    public Call call() {
        return call;
    }

    /** Null for the outermost frame. */
    public @Nullable Frame caller() {
        return caller;
    }
}
