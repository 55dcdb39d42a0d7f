package pagetrace.internal.analyzer.input;

import java.io.IOException;
import pagetrace.internal.analyzer.input.format.InputFile;

/** Tells a file's format from its start. */
final class FormatDetector {
    private FormatDetector() {}

    /** Returns the first of {@link InputFormat} that can follow the user's options and recognizes the file. */
    static InputFormat detect(InputFile file) throws IOException {
        for (InputFormat format : InputFormat.values()) {
            if (format != InputFormat.PTRACE
                    && format.accepts(file.options())
                    && format.reader().recognizes(file)) {
                return format;
            }
        }
        throw new IllegalStateException(
                "csv or columns takes every file with options for a table, and pages every other");
    }
}
