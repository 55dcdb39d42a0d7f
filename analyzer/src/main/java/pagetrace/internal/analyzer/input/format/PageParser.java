package pagetrace.internal.analyzer.input.format;

import java.io.IOException;
import pagetrace.internal.analyzer.input.text.Lines;
import pagetrace.internal.analyzer.input.text.NumberParser;

/** Turns a word of the current line into a page. */
public interface PageParser {
    long page(int from, int to) throws IOException;

    /** Called once, after the last word. */
    default void finish(PageSink sink) {}

    static PageParser numbers(Lines lines, int radix) {
        return new NumberParser(lines, radix, "page number")::parse;
    }

    static PageParser addresses(Lines lines, int radix, PageSize pageSize) {
        NumberParser numbers = new NumberParser(lines, radix, "address");

        return new PageParser() {
            @Override
            public long page(int from, int to) throws IOException {
                return pageSize.pageOf(numbers.parse(from, to));
            }

            @Override
            public void finish(PageSink sink) {
                warnIfAllInFirstPage(pageSize, sink);
            }
        };
    }

    /** Called after the last address, since such addresses are more likely page numbers. */
    static void warnIfAllInFirstPage(PageSize pageSize, PageSink sink) {
        if (sink.references() > 1 && sink.hasOnlyPage(0)) {
            sink.warn("all addresses lie in the first page of " + pageSize
                    + "; choose a smaller --page-size, or if they are page numbers, say so with "
                    + "--format pages or --page-column");
        }
    }
}
