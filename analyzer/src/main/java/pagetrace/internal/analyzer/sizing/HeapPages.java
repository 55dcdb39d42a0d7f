package pagetrace.internal.analyzer.sizing;

import java.util.BitSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import pagetrace.internal.analyzer.input.LoadedTrace;
import pagetrace.internal.analyzer.input.RecordingInfo;

/** Tells the pages of the Java heap from the others in a trace. */
final class HeapPages {
    private HeapPages() {}

    /** By dense page. All of them, if the trace does not give the heap's addresses. */
    static BitSet of(LoadedTrace trace) {
        RecordingInfo recording = trace.info().fromAgent();
        Matcher range = Pattern.compile("0x(\\p{XDigit}{1,15})-0x(\\p{XDigit}{1,15})")
                .matcher(recording == null ? "" : recording.header().details().getOrDefault("heap.range", ""));
        BitSet pages = new BitSet();
        pages.set(0, trace.references().pages());
        if (range.matches()) {
            long first = Long.parseLong(range.group(1), 16) / trace.info().pageSize();
            long last = (Long.parseLong(range.group(2), 16) - 1) / trace.info().pageSize();
            for (int page = 0; page < trace.references().pages(); page++) {
                pages.set(
                        page,
                        trace.references().number(page) >= first
                                && trace.references().number(page) <= last);
            }
        }
        return pages;
    }
}
