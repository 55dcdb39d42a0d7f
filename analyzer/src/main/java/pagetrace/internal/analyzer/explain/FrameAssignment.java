package pagetrace.internal.analyzer.explain;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.BitSet;
import java.util.function.IntPredicate;

/** Which page is in which frame, as a textbook draws it: a new page takes the lowest free frame. */
final class FrameAssignment {
    static final int FREE = -1;

    private final IntArrayList pages = new IntArrayList();
    private final BitSet taken = new BitSet();
    private final int[] frameOf;
    private int lowestFree;

    FrameAssignment(int pageCount) {
        frameOf = new int[pageCount];
    }

    /** The frames that have been in use. */
    int size() {
        return pages.size();
    }

    int page(int frame) {
        return pages.getInt(frame);
    }

    int frame(int page) {
        return frameOf[page];
    }

    void load(int page) {
        int frame = taken.nextClearBit(lowestFree);
        lowestFree = frame + 1;
        taken.set(frame);
        pages.size(Math.max(pages.size(), frame + 1));
        pages.set(frame, page);
        frameOf[page] = frame;
    }

    void free(int page) {
        taken.clear(frameOf[page]);
        pages.set(frameOf[page], FREE);
        lowestFree = Math.min(lowestFree, frameOf[page]);
    }

    /** The resident pages that pass the test, by frame. */
    IntList matching(IntPredicate test) {
        return IntArrayList.toList(pages.intStream().filter(page -> page != FREE && test.test(page)));
    }
}
