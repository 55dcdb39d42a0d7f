package pagetrace.internal.analyzer.input.list;

import java.io.IOException;
import java.util.List;
import pagetrace.internal.analyzer.input.format.Format;
import pagetrace.internal.analyzer.input.format.InputFile;
import pagetrace.internal.analyzer.input.format.PageParser;
import pagetrace.internal.analyzer.input.format.PageSink;
import pagetrace.internal.analyzer.input.text.DataLines;
import pagetrace.internal.analyzer.input.text.FirstLines;
import pagetrace.internal.analyzer.input.text.FormatException;
import pagetrace.internal.analyzer.input.text.WordLines;
import pagetrace.internal.analyzer.input.text.WordShapes;
import pagetrace.internal.analyzer.input.text.Words;

/** Reads byte addresses, most often one to a line, with R or W before or after each. */
public final class AddressesFormat implements Format {
    private static final int LEAST_TO_DOUBT = 10;

    /** Hexadecimal numbers with marks, or decimal ones with a textbook's page size. Throws if they may be pages too. */
    @Override
    public boolean recognizes(InputFile file) throws IOException {
        DataLines data = file.dataLines();
        List<String> values = data.values();
        if (areTextbookAddresses(file)) {
            return values.stream()
                    .anyMatch(value ->
                            Double.parseDouble(value) >= file.pageSize().bytes());
        }
        Integer radix = file.options().radix();
        boolean hex = radix == null ? !WordShapes.areNames(values) && WordShapes.areHex(values) : radix == 16;
        if (!hex
                || !FirstLines.areMost(
                        values.stream().filter(WordShapes::isHexDigits).count(), values.size())) {
            return false;
        }
        if (marks(data) * 2 < values.size()) {
            boolean columns = data.rows().size() > 1
                    && data.rows().stream().allMatch(row -> row.words().size() > 1);
            throw new FormatException("hexadecimal numbers without R or W, as on "
                    + data.rows().get(0).cited()
                    + ", may be addresses or pages; add --format addresses, or --format pages --radix 16"
                    + (columns ? ", or if only one column has addresses, --address-column N" : ""));
        }
        return true;
    }

    @Override
    public boolean hasAddresses() {
        return true;
    }

    @Override
    public void read(InputFile file, PageSink sink) throws IOException {
        DataLines data = file.dataLines();
        boolean decimal = areTextbookAddresses(file);
        WordLines rows = file.wordLines(sink);
        if (decimal && !file.formatWasGiven()) {
            sink.warn("the numbers were read as decimal addresses, since pages have " + file.pageSize()
                    + "; --format addresses confirms that, and --format pages reads them as page numbers");
        } else if (!decimal && file.options().radix() == null && lackLetters(data.values())) {
            sink.warn("the addresses were read as hexadecimal, though none has a letter; "
                    + "--radix 16 confirms that, and --radix 10 reads them as decimal");
        }
        PageParser ids = PageParser.addresses(rows.lines, file.options().radixOr(decimal ? 10 : 16), file.pageSize());
        long single = data.rows().stream()
                .filter(row -> WordShapes.values(row.words()).size() == 1)
                .count();
        if (single * 2 > data.rows().size()
                && data.words().stream().noneMatch(word -> WordShapes.isTick(word) || word.contains(":"))) {
            readOnePerLine(rows, ids, marks(data) * 10 > data.rows().size() * 9L, sink);
        } else if (file.formatWasGiven()
                || decimal
                || marks(data) >= data.values().size()) {
            new ListParser(rows, data, ids, sink).read();
        } else {
            throw new FormatException(
                    data.rows().get(0).cited()
                            + " has more than one number; add --format addresses if all are addresses, or choose one with --address-column N");
        }
    }

    private static boolean areTextbookAddresses(InputFile file) throws IOException {
        return file.pageSize().isUnusual()
                && file.options().radixOr(10) == 10
                && file.dataLines().values().stream().allMatch(WordShapes::isDecimal);
    }

    /** Addresses of whole pages have so few other digits than 0 that they may lack letters by chance. */
    private static boolean lackLetters(List<String> values) {
        return values.stream().allMatch(WordShapes::isDecimal)
                && values.stream()
                                .filter(value -> !value.endsWith("00"))
                                .distinct()
                                .count()
                        >= LEAST_TO_DOUBT;
    }

    private static long marks(DataLines data) {
        return data.words().stream().filter(WordShapes::isMark).count();
    }

    /** If {@code marked}, every line must have its mark, so that one that is cut short is not taken for a read. */
    private static void readOnePerLine(WordLines rows, PageParser ids, boolean marked, PageSink sink)
            throws IOException {
        Words words = rows.words;
        while (rows.next() && !rows.endsList()) {
            char mark = words.mark();
            if (mark != 0) {
                rows.expect("the address");
            }
            long page = ids.page(words.start, words.end);
            if (mark == 0 && words.next()) {
                mark = words.mark();
                if (mark == 0) {
                    throw words.problem("is neither R nor W");
                }
            } else if (mark == 0 && marked) {
                throw rows.lines.problem("R or W is missing");
            }
            rows.expectEnd("an address with R or W");
            sink.add(page, mark == 'w');
        }
        ids.finish(sink);
    }
}
