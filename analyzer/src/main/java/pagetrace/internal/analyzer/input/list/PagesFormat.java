package pagetrace.internal.analyzer.input.list;

import java.io.IOException;
import java.util.List;
import pagetrace.internal.analyzer.input.format.Format;
import pagetrace.internal.analyzer.input.format.InputFile;
import pagetrace.internal.analyzer.input.format.PageNames;
import pagetrace.internal.analyzer.input.format.PageParser;
import pagetrace.internal.analyzer.input.format.PageSink;
import pagetrace.internal.analyzer.input.text.DataLines;
import pagetrace.internal.analyzer.input.text.FirstLines;
import pagetrace.internal.analyzer.input.text.FormatException;
import pagetrace.internal.analyzer.input.text.WordLines;
import pagetrace.internal.analyzer.input.text.WordShapes;

/** Reads page numbers or names, any number to a line. It is the format of whatever no other format recognizes. */
public final class PagesFormat implements Format {
    private static final int LEAST_LINES_TO_JUDGE = 3;

    /** Throws for a file of which most lines are plainly no pages, since an error about one word would mislead. */
    @Override
    public boolean recognizes(InputFile file) throws IOException {
        DataLines data = file.dataLines();
        boolean named = WordShapes.areNames(data.values());
        List<FirstLines.Row> foreign = data.rows().stream()
                .filter(row -> !WordShapes.values(row.words()).stream()
                        .allMatch(named ? PageNames::isWord : WordShapes::isNumber))
                .toList();
        if (data.rows().size() >= LEAST_LINES_TO_JUDGE
                && foreign.size() * 2 > data.rows().size()) {
            throw new FormatException(
                    "it is in no known format: " + foreign.get(0).cited() + " is no list of pages, and "
                            + "the lines do not share their columns; keep only the lines that are references, as with grep, "
                            + "to have them read as a table");
        }
        return true;
    }

    @Override
    public void read(InputFile file, PageSink sink) throws IOException {
        DataLines data = file.dataLines();
        ListDoubts doubts = new ListDoubts(file, data, data.values(), sink);
        boolean guessed = !file.formatWasGiven()
                && file.options().radix() == null
                && !hasNames(file)
                && !data.values().isEmpty();
        if (guessed) {
            doubts.refuseUnlikely();
        }
        WordLines rows = file.wordLines(sink);
        new ListParser(rows, data, pageParser(file, rows, sink), sink).read();
        if (guessed) {
            doubts.warn();
        }
    }

    static PageParser pageParser(InputFile file, WordLines rows, PageSink sink) throws IOException {
        return hasNames(file)
                ? new PageNames(rows.lines, file.formatWasGiven() ? PageNames.Rule.WORD : PageNames.Rule.SHORT, sink)
                : PageParser.numbers(rows.lines, file.options().radixOr(10));
    }

    private static boolean hasNames(InputFile file) throws IOException {
        DataLines data = file.dataLines();
        return file.options().radix() == null
                && data.words().stream().anyMatch(word -> !WordShapes.isEndMark(word))
                && (data.values().isEmpty() || WordShapes.areNames(data.values()));
    }
}
