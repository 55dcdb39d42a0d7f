package pagetrace.internal.analyzer.input.log;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import pagetrace.internal.analyzer.input.format.Format;
import pagetrace.internal.analyzer.input.format.InputFile;
import pagetrace.internal.analyzer.input.format.PageSink;
import pagetrace.internal.analyzer.input.format.Requests;
import pagetrace.internal.analyzer.input.text.Cells;
import pagetrace.internal.analyzer.input.text.FirstLines;
import pagetrace.internal.analyzer.input.text.Lines;
import pagetrace.internal.analyzer.input.text.NumberParser;

/**
 * Reads what {@code blkparse} prints: {@code 8,16 0 1 0.000 2846 Q WS 19600040 + 8 [db]}. A request has a line at each
 * stage, and counts at one of them: when it is queued, or failing such lines when it is issued, or when it is complete.
 */
public final class BlkparseFormat implements Format {
    private static final Pattern EVENT =
            Pattern.compile("\\s*\\d+,\\d+\\s+\\d+\\s+\\d+\\s+\\d+\\.\\d+\\s+\\d+\\s+([A-Za-z]{1,2})\\s.*");
    private static final Pattern SUMMARY =
            Pattern.compile("(?i)CPU\\d+ \\(.*|Total \\(.*|Throughput .*|Events \\(.*|Skips: .*|Input file .*");

    private static final int[] DEVICE = {0};
    private static final int ACTION = 5;
    private static final int FLAGS = 6;
    private static final int SECTOR = 7;
    private static final int SECTORS = 9;
    private static final int SECTOR_BYTES = 512;

    @Override
    public boolean recognizes(InputFile file) throws IOException {
        return file.firstLines().anyMatches(EVENT);
    }

    @Override
    public void read(InputFile file, PageSink sink) throws IOException {
        String stage = stage(file.firstLines());
        sink.describe(List.of(
                "1: device",
                "6: stage, of which " + stage.toUpperCase(Locale.ROOT) + " counts",
                "7: operation",
                "8: address, in units of 512 B",
                "10: size, in units of 512 B"));
        Lines lines = file.lines();
        Cells cells = Cells.unquoted(lines, "");
        Requests requests = new Requests(lines, file.pageSize(), sink);
        NumberParser numbers = new NumberParser(lines, 10, "count");
        boolean inSummary = false;
        while (lines.nextWhole()) {
            int count = cells.split(SECTORS + 1);
            if (!cells.hasOnlyDigits(0, 10, ",")) {
                inSummary = inSummary || SUMMARY.matcher(lines.excerpt()).matches();
                if (!inSummary) {
                    requests.skipped.skipIfText("without an event of blkparse");
                }
            } else if (count <= FLAGS) {
                throw lines.problem("an event needs a device, CPU, sequence number, time, process, action and flags");
            } else if (cells.is(ACTION, stage)) {
                inSummary = false;
                addRequest(lines, cells, numbers, requests);
            }
        }
        requests.finish();
    }

    private static String stage(FirstLines first) {
        Set<String> actions = first.rows().stream()
                .filter(row -> row.words().contains("+"))
                .map(row -> EVENT.matcher(row.text()))
                .filter(Matcher::matches)
                .map(event -> event.group(1).toLowerCase(Locale.ROOT))
                .collect(Collectors.toSet());
        return Stream.of("q", "d", "c", "i", "g")
                .filter(actions::contains)
                .findFirst()
                .orElse("q");
    }

    private static void addRequest(Lines lines, Cells cells, NumberParser numbers, Requests requests)
            throws IOException {
        if (!cells.is(SECTOR + 1, "+")) {
            // A flush or a command for the device has no sectors, but still ends with its process in brackets.
            if (!lines.text(lines.start, lines.end).strip().endsWith("]")) {
                throw lines.problem("'sector + sectors' is missing");
            }
            return;
        }
        if (cells.isEmpty(SECTORS)) {
            throw lines.problem("the number of sectors is missing");
        }
        boolean write = hasFlag(lines, cells, 'w');
        if (hasFlag(lines, cells, 'd') || !(write || hasFlag(lines, cells, 'r'))) {
            requests.skipped.skip("with neither a read nor a write");
            return;
        }
        requests.addBytes(
                requests.spaces.space(cells, DEVICE),
                requests.inBytes(numbers.parse(cells, SECTOR), SECTOR_BYTES),
                requests.inBytes(numbers.parse(cells, SECTORS), SECTOR_BYTES),
                write,
                1);
    }

    private static boolean hasFlag(Lines lines, Cells cells, char lowerCase) {
        for (int at = cells.start(FLAGS); at < cells.end(FLAGS); at++) {
            if ((lines.bytes[at] | 0x20) == lowerCase) {
                return true;
            }
        }
        return false;
    }
}
