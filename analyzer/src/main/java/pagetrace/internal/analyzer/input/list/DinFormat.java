package pagetrace.internal.analyzer.input.list;

import java.io.IOException;
import java.util.List;
import pagetrace.internal.analyzer.input.format.Format;
import pagetrace.internal.analyzer.input.format.InputFile;
import pagetrace.internal.analyzer.input.format.Operation;
import pagetrace.internal.analyzer.input.format.PageParser;
import pagetrace.internal.analyzer.input.format.PageSink;
import pagetrace.internal.analyzer.input.text.DataLines;
import pagetrace.internal.analyzer.input.text.FirstLines;
import pagetrace.internal.analyzer.input.text.WordLines;
import pagetrace.internal.analyzer.input.text.WordShapes;
import pagetrace.internal.analyzer.input.text.Words;

/**
 * Reads Dinero's {@code label address}: 0 is a read, 1 a write, 2 an instruction fetch, 3 unknown and 4 a flush. The rest
 * of a line is a comment.
 */
public final class DinFormat implements Format {
    private static final int LEAST_DIGITS = 4;
    private static final int LEAST_LINES_TO_DOUBT = 5;

    /** Short decimal numbers in two columns are as likely a page list. */
    @Override
    public boolean recognizes(InputFile file) throws IOException {
        DataLines data = dataLines(file);
        List<List<String>> records = records(data);
        int rows = data.rows().size();
        long certain = records.stream()
                .filter(words -> words.get(1).length() >= LEAST_DIGITS || !WordShapes.isDecimal(words.get(1)))
                .count();
        long commented = records.stream().filter(DinFormat::hasComment).count();
        return data.label().isEmpty()
                && FirstLines.areMost(records.size(), rows)
                && certain * 2 > records.size()
                && (rows > 1 || data.words().size() == 2 || commented == 1)
                && !hasOperationColumn(records)
                && (commented * 2 <= records.size() || !hasOnlyDecimals(records));
    }

    @Override
    public boolean hasAddresses() {
        return true;
    }

    @Override
    public void read(InputFile file, PageSink sink) throws IOException {
        DataLines data = dataLines(file);
        WordLines rows = file.wordLines(data, sink);
        if (!file.formatWasGiven()) {
            warnOfProcesses(records(data), file, sink);
        }
        sink.describe(List.of("1: operation", "2: address"));
        PageParser ids = PageParser.addresses(rows.lines, file.options().radixOr(16), file.pageSize());
        Words words = rows.words;
        long flushes = 0;
        boolean numbersFollow = false;
        while (rows.next()) {
            int label = words.end - words.start == 1 ? rows.lines.bytes[words.start] - '0' : -1;
            if (label < 0 || label > 4) {
                throw words.problem("is not a din label from 0 to 4");
            }
            boolean addressed = words.next();
            if (!addressed && label != 4) {
                throw rows.lines.problem("the address is missing");
            }
            long page = addressed ? ids.page(words.start, words.end) : 0;
            numbersFollow = numbersFollow || words.digitFollows();
            if (label == 4) {
                flushes++;
            } else {
                sink.add(page, label == 1);
            }
        }
        if (numbersFollow) {
            sink.warn("the third word of each line, a size or a value, was ignored; if it is a decimal size, read the "
                    + "file with --op-column 1 --write-words 1 --address-column 2 --radix 16 --size-column 3");
        }
        if (flushes > 0) {
            sink.warn("flushes (label 4) empty a cache and not memory, so they were skipped: " + flushes);
        }
        ids.finish(sink);
    }

    /** A line with a comment would pass for the title of a list. */
    private static DataLines dataLines(InputFile file) throws IOException {
        DataLines list = file.dataLines();
        List<FirstLines.Row> all = file.firstLines().withWords();
        int title = 0;
        while (title < all.size()
                && !isRecord(all.get(title).words())
                && DataLines.isTitle(all.get(title).words())) {
            title++;
        }
        return title < all.size()
                        && title <= DataLines.MOST_TITLE_LINES
                        && list.label().isEmpty()
                ? new DataLines(all.subList(0, title), "", all.subList(title, all.size()))
                : list;
    }

    private static List<List<String>> records(DataLines data) {
        return data.rows().stream()
                .map(FirstLines.Row::words)
                .filter(DinFormat::isRecord)
                .toList();
    }

    private static boolean isRecord(List<String> words) {
        return words.size() >= 2
                && words.get(0).matches("[0-4]")
                && WordShapes.isHexDigits(words.get(1))
                && (words.size() <= 3 || hasComment(words));
    }

    private static boolean hasComment(List<String> words) {
        return words.size() > 2 && !Character.isDigit(words.get(2).charAt(0));
    }

    /** As in {@code 2 1a00 W}, where the first number is a process. A comment such as "write" agrees with its label. */
    private static boolean hasOperationColumn(List<List<String>> records) {
        List<List<String>> marked = records.stream()
                .filter(words -> words.size() > 2 && Operation.isWord(words.get(2)))
                .filter(words ->
                        words.size() == 3 || Character.isDigit(words.get(3).charAt(0)))
                .toList();
        return marked.size() * 2 > records.size()
                && (hasOnlyDecimals(records)
                        || marked.stream()
                                .anyMatch(words -> words.get(0).equals("1")
                                        != (Operation.ofWord(words.get(2)) == Operation.WRITE)));
    }

    private static boolean hasOnlyDecimals(List<List<String>> records) {
        return records.stream().allMatch(words -> WordShapes.isDecimal(words.get(1)));
    }

    /** Processes are often numbered from 0 or 1 too. */
    private static void warnOfProcesses(List<List<String>> records, InputFile file, PageSink sink) {
        String reading = "the lines were read as din, a label and a hexadecimal address, though ";
        String confirm = "; --format din confirms that, and --process-column 1 ";
        if (file.options().radix() == null && hasOnlyDecimals(records)) {
            sink.warn(reading + "no address has a letter" + confirm + "--page-column 2 reads a process and a page, or "
                    + "--process-column 1 --address-column 2 --radix 10 a process and a decimal address");
        } else if (records.size() >= LEAST_LINES_TO_DOUBT
                && records.stream().noneMatch(words -> words.get(0).equals("0"))
                && records.stream().anyMatch(words -> !words.get(0).equals("2"))) {
            sink.warn(reading + "none has the label of a read" + confirm
                    + "--address-column 2 reads a process and an address");
        }
    }
}
