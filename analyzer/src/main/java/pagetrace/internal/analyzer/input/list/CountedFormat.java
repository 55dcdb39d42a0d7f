package pagetrace.internal.analyzer.input.list;

import java.io.IOException;
import pagetrace.internal.analyzer.input.format.Format;
import pagetrace.internal.analyzer.input.format.InputFile;
import pagetrace.internal.analyzer.input.format.PageSink;
import pagetrace.internal.analyzer.input.text.FormatException;
import pagetrace.internal.analyzer.input.text.NumberParser;
import pagetrace.internal.analyzer.input.text.WordLines;

/**
 * Reads the input of many course programs: the number of references, the pages, and perhaps the number of frames. It is
 * never detected, since it is a valid list of pages too; {@link ListDoubts} suggests it.
 */
public final class CountedFormat implements Format {
    @Override
    public boolean recognizes(InputFile file) {
        return false;
    }

    @Override
    public void read(InputFile file, PageSink sink) throws IOException {
        WordLines rows = file.wordLines(sink);
        if (!rows.nextPiece()) {
            return;
        }
        long line = rows.lines.number();
        long count = new NumberParser(rows.lines, 10, "count").parse(rows.words.start, rows.words.end);
        long found =
                new ListParser(rows, file.dataLines(), PagesFormat.pageParser(file, rows, sink), sink).readRest(count);
        if (count < 0 || found < count || found > count + 1) {
            throw new FormatException("line " + line + ": the count is " + Long.toUnsignedString(count) + ", but "
                    + found + " pages follow");
        }
        if (found > count) {
            sink.warn("one number follows the " + count + " pages, and was skipped as the number of frames");
        }
    }
}
