package pagetrace.internal.analyzer.input.list;

import java.io.IOException;
import java.math.BigInteger;
import java.util.List;
import java.util.stream.IntStream;
import pagetrace.internal.analyzer.input.format.Format;
import pagetrace.internal.analyzer.input.format.InputFile;
import pagetrace.internal.analyzer.input.format.PageSink;
import pagetrace.internal.analyzer.input.text.DataLines;
import pagetrace.internal.analyzer.input.text.FirstLines;
import pagetrace.internal.analyzer.input.text.FormatException;
import pagetrace.internal.analyzer.input.text.NumberParser;
import pagetrace.internal.analyzer.input.text.WordLines;
import pagetrace.internal.analyzer.input.text.Words;

/** Reads the ARC paper's {@code start count ignored request}, which stands for {@code count} consecutive blocks. */
public final class ArcFormat implements Format {
    private static final int MAX_COUNT = 1 << 20;

    /** Four columns, of which the third is constant and the last counts up. If only one of those holds, it throws. */
    @Override
    public boolean recognizes(InputFile file) throws IOException {
        DataLines body = file.dataLines();
        List<List<String>> rows = body.rows().stream()
                .map(FirstLines.Row::words)
                .filter(words -> words.size() == 4 && words.stream().allMatch(word -> word.matches("\\d{1,20}")))
                .toList();
        if (!body.label().isEmpty()
                || rows.size() < 2
                || rows.size() * 3 < body.rows().size() * 2) {
            return false;
        }
        boolean constant = rows.stream().map(words -> words.get(2)).distinct().count() == 1;
        List<BigInteger> steps = IntStream.range(1, rows.size())
                .mapToObj(i -> new BigInteger(rows.get(i).get(3))
                        .subtract(new BigInteger(rows.get(i - 1).get(3))))
                .toList();
        boolean counts = steps.stream().allMatch(BigInteger.ONE::equals);
        boolean zero = constant && rows.get(0).get(2).equals("0");
        if ((constant && counts) || (zero && steps.stream().allMatch(step -> step.signum() >= 0))) {
            return true;
        }
        if ((counts || zero) && rows.size() > 2) {
            throw new FormatException("its lines of four numbers may be an arc trace or a list of pages; "
                    + "add --format arc or --format pages");
        }
        return false;
    }

    @Override
    public void read(InputFile file, PageSink sink) throws IOException {
        WordLines rows = file.wordLines(sink);
        Words words = rows.words;
        NumberParser blocks = new NumberParser(rows.lines, 10, "block number");
        NumberParser counts = new NumberParser(rows.lines, 10, "count");
        while (rows.next()) {
            long start = blocks.parse(words.start, words.end);
            rows.expect("the count");
            long count = counts.parse(words.start, words.end);
            if (count < 1 || count > MAX_COUNT) {
                throw words.problem("is not a count from 1 to " + MAX_COUNT);
            }
            if (Long.compareUnsigned(start + count - 1, start) < 0) {
                throw words.problem("runs past the largest block number, 2^64 - 1");
            }
            rows.expect("the third of four numbers");
            rows.expect("the last of four numbers");
            counts.parse(words.start, words.end);
            rows.expectEnd("start, count, ignored and request");
            for (long i = 0; i < count; i++) {
                sink.add(start + i, false);
            }
        }
    }
}
