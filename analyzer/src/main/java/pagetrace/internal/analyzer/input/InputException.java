package pagetrace.internal.analyzer.input;

import java.io.IOException;
import pagetrace.internal.analyzer.input.text.FormatException;

/** The input cannot be used. The message is one line for the user, without the input's name. */
public final class InputException extends IOException {
    public InputException(String message) {
        super(message);
    }

    InputException(FormatException cause) {
        super(cause.getMessage(), cause);
    }
}
