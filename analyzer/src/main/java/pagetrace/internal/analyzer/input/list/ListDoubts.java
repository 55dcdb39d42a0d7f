package pagetrace.internal.analyzer.input.list;

import java.util.List;
import java.util.stream.IntStream;
import pagetrace.internal.analyzer.input.format.InputFile;
import pagetrace.internal.analyzer.input.format.PageSink;
import pagetrace.internal.analyzer.input.text.DataLines;
import pagetrace.internal.analyzer.input.text.FirstLines;
import pagetrace.internal.analyzer.input.text.FormatException;
import pagetrace.internal.analyzer.input.text.WordShapes;

/**
 * Looks for signs that a list of decimal numbers is something other than pages. It speaks only when the user has not
 * given the format, and each message names the flags for both readings.
 */
record ListDoubts(InputFile file, DataLines data, List<String> values, PageSink sink) {
    private static final String CONFIRM = "--format pages confirms that, and ";

    private static final int LEAST_TABLE_ROWS = 5;
    private static final int MOST_TABLE_COLUMNS = 8;
    private static final int LEAST_COUNT = 3;
    private static final int LEAST_RUN_OF_DIGITS = 6;
    private static final int LEAST_FOR_STATISTICS = 20;

    /** Before reading: throws where reading pages would most likely be wrong. */
    void refuseUnlikely() throws FormatException {
        if (WordShapes.arePadded(values)) {
            throw new FormatException(
                    "numbers with leading zeros, as on " + data.rows().get(0).cited()
                            + ", may be hexadecimal addresses or decimal pages; add --format addresses or --format pages"
                            + (values.size() == 1 ? ", or if each digit is a page, --format digits" : ""));
        }
        List<String> texts = data.rows().stream().map(row -> row.text().strip()).toList();
        if (texts.size() > 1
                && texts.stream().allMatch(text -> text.matches("\"?\\d{1,3}([,\u00a0\u202f']\\d{3})*\"?"))
                && values.size() > texts.size()) {
            throw new FormatException("the numbers seem to have thousands separators, as on "
                    + data.rows().stream()
                            .filter(row -> row.words().size() > 1)
                            .findFirst()
                            .orElseThrow()
                            .cited()
                    + "; save the file without them, or if they separate pages, add --format pages");
        }
    }

    /** After reading: warns of the other readings that the file allows. */
    void warn() {
        // Course programs that take a count, or digits run together, know no marks or ticks.
        boolean plain =
                data.words().stream().allMatch(word -> WordShapes.isDecimal(word) || WordShapes.isEndMark(word));
        if (plain && values.size() == 1 && values.get(0).length() >= LEAST_RUN_OF_DIGITS) {
            sink.warn(
                    "its only number was read as one page; " + CONFIRM + "--format digits reads each digit as a page");
            return;
        }
        warnOfAddresses();
        warnOfColumns();
        if (plain) {
            warnOfNumbersAbove();
        }
    }

    private void warnOfAddresses() {
        long largest =
                IntStream.range(0, values.size()).mapToLong(this::number).max().orElse(0);
        boolean hardlyRepeat = sink.references() >= LEAST_FOR_STATISTICS
                && sink.pages() >= sink.references() * 0.9
                && largest > sink.references() * 16;
        if (WordShapes.areAligned(values)) {
            sink.warn("the numbers were read as pages, though they look like addresses; " + CONFIRM
                    + "--format addresses with --radix 10 or 16 reads addresses");
        } else if (hardlyRepeat
                || (file.pageSizeWasGiven() && largest >= file.pageSize().bytes())) {
            sink.warn("the numbers were read as pages, "
                    + (file.pageSizeWasGiven() ? "and not divided by the page size; " : "though hardly any repeats; ")
                    + CONFIRM + "--format addresses --radix 10 reads them as decimal addresses");
        }
    }

    private void warnOfColumns() {
        List<List<String>> all =
                data.rows().stream().map(row -> WordShapes.values(row.words())).toList();
        int width = all.get(0).size();
        List<List<String>> rows =
                all.stream().filter(row -> row.size() == width).toList();
        // A list that is broken into lines mostly ends in a shorter one, while a table may have a bad row anywhere.
        if (rows.size() < 2
                || width < 2
                || rows.size() < all.size() * 0.9
                || all.get(all.size() - 1).size() != width) {
            return;
        }
        if ((rows.size() >= LEAST_TABLE_ROWS && width <= MOST_TABLE_COLUMNS)
                || WordShapes.lengthBetweenColumns(rows) >= 2) {
            sink.warn("each line has " + width + " numbers, and all were read as pages; " + CONFIRM
                    + "--page-column N reads one column"
                    + (width == 2 ? "; for a process and its page, add --process-column 1 --page-column 2" : ""));
        }
    }

    /** Course programs read the number of references or of frames before the pages. */
    private void warnOfNumbersAbove() {
        long others = sink.references() - 1;
        int above = shortLinesAbove();
        int numbersAbove = data.rows().stream()
                .limit(above)
                .mapToInt(row -> row.words().size())
                .sum();
        boolean firstStandsOut = data.rows().get(0).words().size() == 1 || isLargest(0);
        if ((isCount(0, others) && firstStandsOut)
                || (isCount(0, others - 1) && numbersAbove < 2 && (above == 1 || isLargest(0)))) {
            sink.warn(
                    "the first number, " + values.get(0) + ", was read as a page, though it may be the count of those "
                            + "that follow; " + CONFIRM + "--format counted reads it as the count");
            return;
        }
        if (above == 0 && values.size() == data.rows().size()) {
            above = isCount(1, others - 1) && isLargest(1) ? 2 : data.followsPolicyAlone() ? 1 : 0;
        }
        if (above > 0) {
            FirstLines.Row last = data.rows().get(above - 1);
            sink.warn((above == 1 ? last.cited() + " was" : "the lines down to " + last.cited() + " were")
                    + " read as pages, but may give the number of frames or of references; " + CONFIRM
                    + "--skip-lines " + last.number() + " leaves that out");
        }
    }

    /** The number of leading lines that have one or two numbers, if a much longer line follows them. */
    private int shortLinesAbove() {
        List<FirstLines.Row> rows = data.rows();
        int above = 0;
        while (above < rows.size() && rows.get(above).words().size() <= 2) {
            above++;
        }
        return above <= 3 && above < rows.size() && rows.get(above).words().size() >= 5 ? above : 0;
    }

    private boolean isCount(int index, long following) {
        return following >= LEAST_COUNT && index < values.size() && number(index) == following;
    }

    private boolean isLargest(int index) {
        return IntStream.range(0, values.size()).allMatch(other -> other == index || number(other) < number(index));
    }

    /** One that is no small decimal number counts as very large. */
    private long number(int index) {
        return values.get(index).matches("\\d{1,18}") ? Long.parseLong(values.get(index)) : Long.MAX_VALUE;
    }
}
