package pagetrace.internal.analyzer.input.log;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import pagetrace.internal.analyzer.input.format.Format;
import pagetrace.internal.analyzer.input.format.InputFile;
import pagetrace.internal.analyzer.input.format.PageSink;
import pagetrace.internal.analyzer.input.format.Requests;
import pagetrace.internal.analyzer.input.text.Cells;
import pagetrace.internal.analyzer.input.text.FirstLines;
import pagetrace.internal.analyzer.input.text.Lines;
import pagetrace.internal.analyzer.input.text.NumberParser;
import pagetrace.internal.analyzer.input.text.TextOption;
import pagetrace.internal.analyzer.input.text.TextOptions;

/** Reads what {@code perf mem report -D} prints: a row for each sampled load or store, below a header that is a comment. */
public final class PerfMemFormat implements Format {
    private static final Pattern HEADER = Pattern.compile("(?i)#\\s*PID\\W+TID\\W+IP\\W+ADDR\\W.*DSRC.*");

    private static final Pattern ROW =
            Pattern.compile("(?i)\\s*\\d+\\W+\\d+\\W+0x\\p{XDigit}+\\W+0x\\p{XDigit}+\\W+\\d+\\W+0x\\p{XDigit}+\\W.*");

    /** The group is the separator, which {@code -x} chooses. */
    private static final Pattern FIRST_IDS = Pattern.compile("\\s*\\d+([^\\p{Alnum}]+)\\d.*");

    private static final int[] PROCESS = {0};
    private static final int INSTRUCTION = 2;
    private static final int ADDRESS = 3;
    private static final int USUAL_SOURCE = 5;

    /** The bit of the data source that the kernel calls PERF_MEM_OP_STORE. */
    private static final int STORE = 0x4;

    private static final int PADDED_LENGTH = "0x".length() + 16;

    @Override
    public boolean accepts(TextOptions options) {
        return PerfScriptFormat.atMostMergesProcesses(options);
    }

    @Override
    public boolean recognizes(InputFile file) throws IOException {
        return file.firstLines().anyMatches(HEADER) || file.firstLines().anyMatches(ROW);
    }

    @Override
    public void read(InputFile file, PageSink sink) throws IOException {
        int source = sourceColumn(file.firstLines());
        boolean merged = file.options().isNone(TextOption.PROCESS_COLUMN);
        sink.describe(List.of("1: process", "4: address", (source + 1) + ": data source, which tells a store")
                .subList(merged ? 1 : 0, 3));
        Lines lines = file.lines();
        Cells cells = Cells.unquoted(lines, separator(file.firstLines()));
        Requests requests = new Requests(lines, file.pageSize(), sink);
        NumberParser addresses = new NumberParser(lines, 16, "address");
        NumberParser sources = new NumberParser(lines, 16, "data source");
        while (lines.nextWhole()) {
            int count = cells.split(source + 1);
            if (!cells.hasOnlyDigits(0, 10, "-")) {
                requests.skipped.skipIfText("without a sample");
                continue;
            }
            if (count <= source) {
                throw lines.problem("the " + (count <= ADDRESS ? "address" : "data source") + " is missing");
            }
            long address = addresses.parse(addressStart(lines, cells), cells.end(ADDRESS));
            if (address == 0) {
                requests.skipped.skip("whose sample has no address");
            } else {
                int space = merged ? Requests.NO_SPACE : requests.spaces.space(cells, PROCESS);
                requests.addBytes(space, address, 1, (sources.parse(cells, source) & STORE) != 0, 1);
            }
        }
        requests.finish();
    }

    /** The first row is padded with zeros, and there a slip in perf's format string prints {@code 0x016} for {@code 0x}. */
    private static int addressStart(Lines lines, Cells cells) {
        int start = cells.start(ADDRESS);
        boolean slip = cells.end(INSTRUCTION) - cells.start(INSTRUCTION) == PADDED_LENGTH
                && cells.end(ADDRESS) - start > 5
                && lines.equalsIgnoreCase(start, start + 5, "0x016");
        return slip ? start + 5 : start;
    }

    /** Options such as {@code --phys-data} add columns before it. */
    private static int sourceColumn(FirstLines first) {
        return first.rows().stream()
                .filter(row -> HEADER.matcher(row.text()).matches())
                .map(row -> List.of(row.text().toUpperCase(Locale.ROOT).split("\\s*[,;]\\s*", -1))
                        .indexOf("DSRC"))
                .filter(column -> column > ADDRESS)
                .findFirst()
                .orElse(USUAL_SOURCE);
    }

    private static String separator(FirstLines first) {
        return first.rows().stream()
                .map(row -> FIRST_IDS.matcher(row.text()))
                .filter(Matcher::matches)
                .map(row -> row.group(1))
                .findFirst()
                .orElse("");
    }
}
