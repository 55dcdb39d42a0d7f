package pagetrace.internal.analyzer.store;

/** One reference packed into an int: the page's dense number, and in the lowest bit whether it is a write. */
public final class Reference {
    private Reference() {}

    public static int of(int page, boolean write) {
        return page << 1 | (write ? 1 : 0);
    }

    public static int page(int reference) {
        return reference >>> 1;
    }

    public static boolean isWrite(int reference) {
        return writeBit(reference) != 0;
    }

    /** 1 for a write and 0 for a read, for code that must not branch. */
    public static int writeBit(int reference) {
        return reference & 1;
    }

    /** The same kind of access, to another page. */
    public static int withPage(int reference, int page) {
        return page << 1 | writeBit(reference);
    }
}
