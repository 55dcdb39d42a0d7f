package pagetrace.internal.analyzer.locality;

import pagetrace.internal.analyzer.input.LoadedTrace;
import pagetrace.internal.analyzer.input.TraceInfo;
import pagetrace.internal.analyzer.replay.timeline.Adjacency;
import pagetrace.internal.analyzer.store.References;

/** Reads and writes by time and address. The rows divide the pages that were touched evenly, so gaps take no room. */
public final class HeatMap {
    private final TraceInfo trace;
    private final int rows;
    private final int[] rowOf;
    private final long[] firstPages;

    /** By slice, then row, then read or write. */
    private final long[] counts;

    HeatMap(LoadedTrace loaded, Adjacency adjacency, int slices, int mostRows) {
        References references = loaded.references();
        trace = loaded.info();
        rows = Math.min(mostRows, references.pages());
        rowOf = new int[references.pages()];
        firstPages = new long[rows];
        for (int rank = rowOf.length - 1; rank >= 0; rank--) {
            int row = (int) ((long) rank * rows / rowOf.length);
            rowOf[adjacency.page(rank)] = row;
            firstPages[row] = references.number(adjacency.page(rank));
        }
        counts = new long[2 * rows * slices];
    }

    void add(int slice, int page, boolean write) {
        counts[2 * (slice * rows + rowOf[page]) + (write ? 1 : 0)]++;
    }

    public int rows() {
        return rows;
    }

    /** The number of the row's lowest page. */
    public long firstPage(int row) {
        return firstPages[row];
    }

    /** Each count as a byte: 0 for none, and else 1 plus six times its logarithm to base 2, rounded. */
    public byte[] levels() {
        byte[] levels = new byte[counts.length];
        for (int i = 0; i < counts.length; i++) {
            levels[i] = (byte)
                    (counts[i] == 0
                            ? 0
                            : Math.min(
                                    255, 1 + Math.round(6 * Math.log((double) trace.scaled(counts[i])) / Math.log(2))));
        }
        return levels;
    }
}
