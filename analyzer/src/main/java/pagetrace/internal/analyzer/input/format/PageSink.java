package pagetrace.internal.analyzer.input.format;

import java.io.IOException;
import java.util.List;
import java.util.function.LongFunction;

/** Takes what a format reads. A method that throws does so when the trace exceeds a limit. */
public interface PageSink {
    /** Adds a reference to an unsigned page number, and returns whether it was kept in addition to being counted. */
    boolean add(long page, boolean write) throws IOException;

    /** Adds a reference that stood on that line, for a reader that may have moved past it. */
    default void addFromLine(long line, long page, boolean write) throws IOException {
        add(page, write);
    }

    /** Places a clock interrupt after the last reference. */
    void addTick() throws IOException;

    /** Accounts for the heap that a reader needs for one more thing, of which it has {@code count} so far. */
    void reserveHeap(int bytes, int count, String things) throws IOException;

    /** Says what the trace calls each page, where that is not its number. */
    void label(LongFunction<String> labels);

    /** Says, after the last reference, that the page numbers were indexes into these names. */
    void name(List<String> names);

    /** Says which columns are read, and as what. */
    default void describe(List<String> columns) {}

    /** Tells the user of a guess, or of something left out. */
    void warn(String warning);

    /** The number of references so far. */
    long references();

    /** The number of distinct pages so far. */
    int pages();

    /** Whether all references so far were to this page. */
    boolean hasOnlyPage(long page);
}
