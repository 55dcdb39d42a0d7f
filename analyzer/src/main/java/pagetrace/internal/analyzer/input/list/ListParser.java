package pagetrace.internal.analyzer.input.list;

import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import pagetrace.internal.analyzer.input.format.PageNames;
import pagetrace.internal.analyzer.input.format.PageParser;
import pagetrace.internal.analyzer.input.format.PageSink;
import pagetrace.internal.analyzer.input.text.DataLines;
import pagetrace.internal.analyzer.input.text.FormatException;
import pagetrace.internal.analyzer.input.text.NumberParser;
import pagetrace.internal.analyzer.input.text.WordLines;
import pagetrace.internal.analyzer.input.text.WordShapes;
import pagetrace.internal.analyzer.input.text.Words;

/** Reads pages or addresses, any number to a line, with their marks and with ticks. */
final class ListParser {
    private final WordLines rows;
    private final Words words;
    private final PageParser ids;
    private final PageSink sink;
    private final boolean named;

    /** Among names, R and W are marks only if every page has one. */
    private final boolean marksStandAlone;

    private final boolean marksLead;

    /** The last page is held back, since a mark may follow it. */
    private boolean held;

    private long page;
    private char mark;
    private char markAhead;
    private long line;
    private long pagesFound;
    private long pagesWanted = Long.MAX_VALUE;

    ListParser(WordLines rows, DataLines body, PageParser ids, PageSink sink) {
        this.rows = rows;
        this.words = rows.words;
        this.ids = ids;
        this.sink = sink;
        List<Boolean> marks = body.words().stream()
                .filter(word -> !WordShapes.isTick(word) && !WordShapes.isEndMark(word))
                .map(WordShapes::isMark)
                .toList();
        named = ids instanceof PageNames;
        marksLead = !marks.isEmpty() && marks.get(0);
        marksStandAlone = !named
                || (marks.size() % 2 == 0
                        && IntStream.range(1, marks.size())
                                .noneMatch(i -> marks.get(i).equals(marks.get(i - 1))));
    }

    void read() throws IOException {
        FormatException unmatched = null;
        while (rows.nextPiece()) {
            readLine();
            unmatched = markAhead == 0 ? null : rows.lines.problem("the last mark has no page");
        }
        if (unmatched != null) {
            throw unmatched;
        }
        release();
        ids.finish(sink);
    }

    /** Reads what follows the current word, but adds only {@code wanted} pages. Returns how many there were. */
    long readRest(long wanted) throws IOException {
        pagesWanted = wanted;
        if (words.next()) {
            readLine();
        }
        read();
        return pagesFound;
    }

    private void readLine() throws IOException {
        byte[] bytes = rows.lines.bytes;
        do {
            if (bytes[words.start] <= '9' && bytes[words.end - 1] <= '9' && bytes[words.end - 1] >= '0') {
                if (bytes[words.start] == '-' && rows.endsList()) {
                    return;
                }
                hold(words.start, words.end, (char) 0);
            } else if (marksStandAlone && words.mark() != 0) {
                loneMark();
            } else if (words.isTick()) {
                release();
                sink.addTick();
            } else {
                markedPage(bytes, words.start, words.end);
            }
        } while (words.next());
    }

    private void loneMark() throws IOException {
        if (marksLead ? markAhead != 0 : !held || mark != 0) {
            throw words.problem("marks no page");
        }
        if (marksLead) {
            markAhead = words.mark();
        } else {
            mark = words.mark();
        }
    }

    /** {@code 3w}, {@code 3:w}, {@code w3}, {@code w:3} or {@code A:w}, or no mark at all. */
    private void markedPage(byte[] bytes, int from, int to) throws IOException {
        char last = to - from > 1 ? letter(bytes[to - 1]) : 0;
        char first = to - from > 1 && !named ? letter(bytes[from]) : 0;
        if (last != 0 && to - from > 2 && bytes[to - 2] == ':') {
            hold(from, to - 2, last);
        } else if (last != 0 && !named && NumberParser.isDigit(bytes[from], 10)) {
            hold(from, to - 1, last);
        } else if (first != 0 && (bytes[from + 1] == ':' || NumberParser.isDigit(bytes[from + 1], 10))) {
            hold(bytes[from + 1] == ':' ? from + 2 : from + 1, to, first);
        } else {
            hold(from, endsSentence(bytes, from, to) ? to - 1 : to, (char) 0);
        }
    }

    /** As in {@code 7, 0, 1.}; a full stop elsewhere may number the lines. */
    private boolean endsSentence(byte[] bytes, int from, int to) {
        return bytes[to - 1] == '.'
                && to - from > 1
                && from > rows.lines.start
                && rows.lines.text(to, Math.min(rows.lines.end, to + 80)).isBlank();
    }

    private void hold(int from, int to, char ownMark) throws IOException {
        if (ownMark != 0 && markAhead != 0) {
            throw words.problem("is marked twice");
        }
        release();
        page = ids.page(from, to);
        mark = ownMark != 0 ? ownMark : markAhead;
        markAhead = 0;
        line = rows.lines.number();
        held = true;
    }

    private void release() throws IOException {
        if (held) {
            if (pagesFound++ < pagesWanted) {
                sink.addFromLine(line, page, mark == 'w');
            }
            held = false;
        }
    }

    private static char letter(byte b) {
        int lower = b | 0x20;
        return lower == 'r' || lower == 'w' ? (char) lower : 0;
    }
}
