package pagetrace.internal.trace.encoding;

import java.io.IOException;

/** The bytes are not a trace that this reader can open. The message reads well after the file's name. */
public final class TraceFormatException extends IOException {
    public TraceFormatException(String message) {
        super(message);
    }
}
