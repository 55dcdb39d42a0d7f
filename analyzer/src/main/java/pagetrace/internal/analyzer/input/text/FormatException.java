package pagetrace.internal.analyzer.input.text;

import java.io.IOException;

/** A file does not fit the format that it is read in. The message is one line for the user, without the file's name. */
public final class FormatException extends IOException {
    public FormatException(String message) {
        super(message);
    }
}
