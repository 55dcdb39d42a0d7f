package pagetrace.internal.analyzer.input.log;

import java.io.IOException;
import java.util.regex.Pattern;
import pagetrace.internal.analyzer.input.format.Format;
import pagetrace.internal.analyzer.input.format.InputFile;
import pagetrace.internal.analyzer.input.format.PageSink;
import pagetrace.internal.analyzer.input.format.Requests;
import pagetrace.internal.analyzer.input.format.SkippedLines;
import pagetrace.internal.analyzer.input.text.Cells;
import pagetrace.internal.analyzer.input.text.Lines;
import pagetrace.internal.analyzer.input.text.NumberParser;

/**
 * Reads the {@code view} tool of DynamoRIO's drmemtrace: {@code 6 1: 30577 read 8 byte(s) @ 0x7f31a8c4e830 by PC ...}.
 * Some releases print a fetch as {@code 0x7f7fe453152a non-branch 5 byte(s)}. All threads share their pages.
 */
public final class DrmemtraceFormat implements Format {
    private static final Pattern RECORD =
            Pattern.compile("(?i).*(\\s\\d+\\s+byte\\(s\\)\\s+@\\s+0x|\\d:\\s+\\S+\\s+<marker: ).*|<--record#->.*");
    private static final Pattern HEADING_OR_SUMMARY =
            Pattern.compile("(?i)Output\\s+format:|<-*record.*|[-=]+|View\\s+tool\\s+results:|\\d+\\s+:\\s+total\\s.*");

    /** The cells up to the address, in the longest form. */
    private static final int MOST_CELLS = 9;

    @Override
    public boolean recognizes(InputFile file) throws IOException {
        return file.firstLines().anyMatches(RECORD);
    }

    @Override
    public boolean hasAddresses() {
        return true;
    }

    @Override
    public void read(InputFile file, PageSink sink) throws IOException {
        Lines lines = file.lines();
        Cells cells = Cells.unquoted(lines, "");
        Requests requests = new Requests(lines, file.pageSize(), sink);
        NumberParser addresses = new NumberParser(lines, 16, "address");
        NumberParser sizes = new NumberParser(lines, 10, "count");
        while (lines.next()) {
            int count = cells.split(MOST_CELLS);
            int unit = 2;
            while (unit < count && !cells.is(unit, "byte(s)")) {
                unit++;
            }
            if (unit >= count) {
                skipOther(lines, requests.skipped);
                continue;
            }
            boolean write = cells.is(unit - 2, "write");
            boolean access = write || cells.is(unit - 2, "read") || cells.is(unit - 2, "ifetch");
            int address = cells.is(unit + 1, "@") ? unit + 2 : lastAddressBefore(cells, unit - 2);
            if (address < 0 || cells.isEmpty(address)) {
                throw lines.problem("the address is missing");
            }
            if (access || address < unit) {
                requests.addBytes(
                        Requests.NO_SPACE, addresses.parse(cells, address), sizes.parse(cells, unit - 1), write, 1);
            } else {
                requests.skipped.skip("with a prefetch, a flush or another record that is no access");
            }
        }
        requests.finish();
    }

    private static int lastAddressBefore(Cells cells, int end) {
        int cell = end - 1;
        while (cell >= 0 && !cells.text(cell).regionMatches(true, 0, "0x", 0, 2)) {
            cell--;
        }
        return cell;
    }

    private static void skipOther(Lines lines, SkippedLines skipped) {
        String text = lines.text(lines.start, lines.end).replace("\ufeff", "").strip();
        boolean marker = text.endsWith(">") && text.contains("<");
        // The disassembly of a long instruction goes on in a line with only the rest of its bytes.
        boolean restOfInstruction = text.matches("(\\d+\\s+\\d+:\\s+\\S+\\s+)?(\\p{XDigit}{2}\\s*){1,15}");
        if (!marker && !restOfInstruction && !HEADING_OR_SUMMARY.matcher(text).matches()) {
            skipped.skipIfText("without a size and an address");
        }
    }
}
