package pagetrace.internal.analyzer.output;

import java.io.PrintWriter;
import pagetrace.internal.analyzer.message.Text;

/** Output for people: paragraphs and grids, for a terminal or as Markdown. Whatever it is given stays text. */
public final class TextDocument {
    private final PrintWriter out;
    private final boolean markdown;

    TextDocument(PrintWriter out, OutputFormat format) {
        this.out = out;
        this.markdown = format == OutputFormat.MARKDOWN;
    }

    static String escaped(String text) {
        return Text.inert(text).replaceAll("[\\\\`*_\\[\\]<>|&$~!#]", "\\\\$0");
    }

    /** In a terminal, no blank line follows. */
    public void paragraph(String text) {
        if (markdown) {
            out.println(escaped(text));
            out.println();
        } else {
            out.println(Text.wrapped(text, 0));
        }
    }

    /** Text that hangs beside a label, which may be empty to go on with the last. */
    public void item(String label, int width, String text) {
        if (markdown) {
            out.println((label.isEmpty() ? "  - " : "- **" + escaped(label) + "**: ") + escaped(text));
        } else {
            out.println(label + " ".repeat(Math.max(1, width - label.length())) + Text.wrapped(text, width));
        }
    }

    /** Like an item that goes on with the last, but is never wrapped, so that a command or a name can be copied. */
    public void verbatim(int indent, String text) {
        out.println(markdown ? "  - " + escaped(text.strip()) : " ".repeat(indent) + Text.inert(text));
    }

    public void heading(String text) {
        out.println(markdown ? "### " + escaped(text) + System.lineSeparator() : Text.inert(text));
    }

    public void endList() {
        out.println();
    }

    public void gap() {
        if (!markdown) {
            out.println();
        }
    }

    public void grid(Grid grid) {
        if (markdown) {
            grid.printMarkdown(out);
        } else {
            grid.print(out);
        }
    }
}
