package pagetrace.internal.analyzer.input;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import java.util.function.LongFunction;
import pagetrace.internal.analyzer.input.format.Format;
import pagetrace.internal.analyzer.input.format.InputFile;
import pagetrace.internal.analyzer.input.format.PageSink;
import pagetrace.internal.analyzer.input.text.FirstLines;
import pagetrace.internal.analyzer.input.text.FormatException;

/** Makes a {@link Preview} by reading the start of a file a second time, so that the full reading pays nothing for it. */
final class PreviewSink implements PageSink {
    private static final int MOST_LINES = 5;
    private static final int MOST_SKIPPED_LINES = 3;
    private static final int MOST_REFERENCES = 8;

    private record Noted(long page, boolean write) {}

    private final InputFile file;
    private final TreeMap<Long, List<Noted>> byLine = new TreeMap<>();
    private LongFunction<String> labels = Long::toUnsignedString;
    private List<String> columns = List.of();
    private long references;

    private PreviewSink(InputFile file) {
        this.file = file;
    }

    /** The format must have read the file without error. */
    static Preview of(Format format, InputFile read) throws IOException {
        PreviewSink sink = new PreviewSink(read.startAgain());
        try {
            format.read(sink.file, sink);
        } catch (FormatException enough) {
            // Either the preview is full, or the start of the file ends within a line.
        }
        return new Preview(sink.columns, sink.lines());
    }

    @Override
    public boolean add(long page, boolean write) throws FormatException {
        addFromLine(file.currentLine(), page, write);
        return true;
    }

    @Override
    public void addFromLine(long line, long page, boolean write) throws FormatException {
        if (byLine.size() == MOST_LINES && !byLine.containsKey(line)) {
            throw new FormatException("the preview is full");
        }
        references++;
        List<Noted> noted = byLine.computeIfAbsent(line, unused -> new ArrayList<>());
        if (noted.size() <= MOST_REFERENCES) {
            noted.add(new Noted(page, write));
        }
    }

    @Override
    public void label(LongFunction<String> byPage) {
        labels = byPage;
    }

    @Override
    public void describe(List<String> described) {
        columns = described;
    }

    @Override
    public long references() {
        return references;
    }

    // The full reading has counted, checked and warned already.

    @Override
    public void addTick() {}

    @Override
    public void reserveHeap(int bytes, int count, String things) {}

    @Override
    public void name(List<String> names) {}

    @Override
    public void warn(String warning) {}

    @Override
    public int pages() {
        return 0;
    }

    @Override
    public boolean hasOnlyPage(long page) {
        return false;
    }

    private List<Preview.Line> lines() throws IOException {
        if (byLine.containsKey(0L)) {
            return List.of(line(0, ""));
        }
        List<Preview.Line> lines = new ArrayList<>();
        int skipped = 0;
        for (FirstLines.Row row : file.firstLines().rows()) {
            boolean shown = byLine.containsKey(row.number())
                    || (byLine.ceilingKey(row.number()) != null && skipped++ < MOST_SKIPPED_LINES);
            if (shown) {
                lines.add(line(row.number(), row.excerpt()));
            }
        }
        return lines;
    }

    private Preview.Line line(long number, String text) {
        List<Noted> noted = byLine.getOrDefault(number, List.of());
        return new Preview.Line(
                number,
                text,
                noted.stream()
                        .limit(MOST_REFERENCES)
                        .map(each -> new Preview.Reference(labels.apply(each.page), each.write))
                        .toList(),
                noted.size() > MOST_REFERENCES);
    }
}
