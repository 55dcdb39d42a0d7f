package pagetrace.internal.analyzer.input;

import java.util.List;

/**
 * How the start of a file was understood.
 *
 * @param columns what each column that is read holds, or none if the file is no table
 */
public record Preview(List<String> columns, List<Line> lines) {
    public static final Preview NONE = new Preview(List.of(), List.of());

    /**
     * One line and its first references.
     *
     * @param number 0 for the start of a binary file, which has no text
     * @param references empty if the line was skipped
     * @param more whether the line has further references
     */
    public record Line(long number, String text, List<Reference> references, boolean more) {}

    /** A reference to the page that the trace calls so. */
    public record Reference(String page, boolean write) {}
}
