package pagetrace.internal.analyzer.input.format;

import java.io.IOException;
import pagetrace.internal.analyzer.input.text.TextOptions;

/** Recognizes and reads one format. An implementation keeps no state of a file, and has a line in {@code InputFormat}. */
public interface Format {
    /** Whether it can follow the options that the user gave. Detection passes over a format that cannot. */
    default boolean accepts(TextOptions options) {
        return !options.describesTable();
    }

    /**
     * Whether the start of the file has this format. It must not consume the file.
     *
     * @throws FormatException if the file may as well have another format; the message names the flags that decide
     */
    boolean recognizes(InputFile file) throws IOException;

    /** Whether its pages always come from the byte addresses of one address space. */
    default boolean hasAddresses() {
        return false;
    }

    /** Reads the whole file, which it has not recognized if the user gave the format. */
    void read(InputFile file, PageSink sink) throws IOException;
}
