package pagetrace.internal.analyzer.sizing;

import java.util.BitSet;
import pagetrace.internal.analyzer.input.LoadedTrace;
import pagetrace.internal.trace.header.Details;

/** Tells the pages of the Java heap from the others in a trace. */
final class HeapPages {
    private HeapPages() {}

    /** By dense page. All of them, if the trace does not give the heap's addresses. */
    static BitSet of(LoadedTrace trace) {
        Details.Addresses heap = trace.info().details().heapAddresses();
        BitSet pages = new BitSet();
        pages.set(0, trace.references().pages());
        if (heap != null) {
            long first = heap.start() / trace.info().pageSize();
            long last = (heap.end() - 1) / trace.info().pageSize();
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
