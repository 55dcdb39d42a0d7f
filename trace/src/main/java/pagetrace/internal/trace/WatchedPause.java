package pagetrace.internal.trace;

/**
 * The end of a pause in which the agent watched the collector.
 *
 * @param position the number of records before it
 * @param window the most pages that the collector had open at once, or {@link #PARTLY_WATCHED}. It is 0 in a sampled trace too, which has one window for all.
 * @param dead the pages that held objects before the pause and hold none now
 */
public record WatchedPause(long position, int window, PageRanges dead) {
    /** The collector trapped too often, and the rest of the pause has no records. */
    public static final int PARTLY_WATCHED = 0;

    static WatchedPause read(Decoder in) throws TraceFormatException {
        return new WatchedPause(in.number(), in.count(), PageRanges.read(in));
    }
}
