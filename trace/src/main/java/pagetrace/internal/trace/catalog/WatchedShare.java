package pagetrace.internal.trace.catalog;

import pagetrace.internal.trace.encoding.Decoder;
import pagetrace.internal.trace.encoding.Encoder;
import pagetrace.internal.trace.encoding.TraceFormatException;

/**
 * Which share of the heap a sampled trace covers. The agent may lower the share and widen the window as it goes, and
 * the last such entry in a trace applies to the whole trace.
 *
 * @param watched with {@code outOf}, the share of the pages, such as 1 in 64
 * @param window the watched pages that were open at once
 * @param leastBytes the smallest memory that the trace can judge
 */
public record WatchedShare(long watched, long outOf, int window, long leastBytes) {
    public double share() {
        return (double) watched / (double) outOf;
    }

    void write(Encoder out) {
        out.number(watched);
        out.number(outOf);
        out.number(window);
        out.number(leastBytes);
    }

    static WatchedShare read(Decoder in) throws TraceFormatException {
        WatchedShare watchedShare = new WatchedShare(in.number(), in.number(), in.count(), in.number());
        if (watchedShare.watched < 1 || watchedShare.outOf < watchedShare.watched || watchedShare.leastBytes < 0) {
            throw new TraceFormatException("a sample of " + watchedShare.watched + " pages in " + watchedShare.outOf);
        }
        return watchedShare;
    }
}
