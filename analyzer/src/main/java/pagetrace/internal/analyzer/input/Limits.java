package pagetrace.internal.analyzer.input;

import java.util.Locale;
import pagetrace.internal.trace.option.Sizes;

/** How much of each thing a trace may hold. Limits follow the heap's size, to give an error before it runs out. */
public final class Limits {
    public static final int TICKS = 1 << 20;

    private static final int MOST_PAGES = 1 << 28;
    private static final int HEAP_BYTES_PER_PAGE = 128;
    private static final long HEAP = Runtime.getRuntime().maxMemory();

    /** Distinct pages, and likewise threads. */
    public static final int PAGES = (int) Math.min(MOST_PAGES, HEAP / HEAP_BYTES_PER_PAGE);

    /** For page names, and for a decompressor's dictionary. */
    public static final long BYTES = HEAP / 4;

    private Limits() {}

    public static InputException exceeded(long limit, String what) {
        return new InputException(String.format(Locale.ROOT, "more than %,d %s", limit, what)
                + (limit == MOST_PAGES
                        ? ", which is the limit"
                        : ", which is the limit with a heap of " + Sizes.format(HEAP)
                                + "; give more, as in PAGETRACE_OPTS=-Xmx16g"));
    }
}
