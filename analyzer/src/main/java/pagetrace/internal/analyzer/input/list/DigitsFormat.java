package pagetrace.internal.analyzer.input.list;

import java.io.IOException;
import java.util.List;
import java.util.regex.Pattern;
import pagetrace.internal.analyzer.input.format.Format;
import pagetrace.internal.analyzer.input.format.InputFile;
import pagetrace.internal.analyzer.input.format.PageSink;
import pagetrace.internal.analyzer.input.text.FirstLines;
import pagetrace.internal.analyzer.input.text.NumberParser;
import pagetrace.internal.analyzer.input.text.WordLines;
import pagetrace.internal.analyzer.input.text.Words;

/** Reads a reference string as some textbooks print it, with nothing between the pages: {@code 0172327103}. */
public final class DigitsFormat implements Format {
    /** A single word that is no page number: it is far beyond 2^64, or starts with 0 and is not as long as an address. */
    private static final Pattern NO_NUMBER = Pattern.compile("(0(?!\\d{15}$)\\d{8,}|[2-9]\\d{19}|\\d{21,})");

    private static final int LEAST_PAGES = 3;

    @Override
    public boolean recognizes(InputFile file) throws IOException {
        List<FirstLines.Row> rows = file.dataLines().rows();
        String text = rows.size() == 1 ? rows.get(0).text().strip() : "";
        return file.options().radix() == null
                && NO_NUMBER.matcher(text).matches()
                && text.chars().distinct().count() >= LEAST_PAGES;
    }

    @Override
    public void read(InputFile file, PageSink sink) throws IOException {
        if (!file.formatWasGiven()) {
            sink.warn("it holds one run of digits, and each digit was read as a page; --format digits confirms that");
        }
        WordLines rows = file.wordLines(sink);
        Words words = rows.words;
        while (rows.nextPiece()) {
            do {
                for (int at = words.start; at < words.end; at++) {
                    if (!NumberParser.isDigit(rows.lines.bytes[at], 10)) {
                        throw words.problem("is not a run of digits");
                    }
                    sink.add(rows.lines.bytes[at] - '0', false);
                }
            } while (words.next());
        }
    }
}
