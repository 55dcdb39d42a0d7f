package pagetrace.internal.analyzer.structure;

/** A bounded list of the most recently evicted pages, which are no longer resident. */
public final class GhostList {
    private final long limit;
    private final PageList pages;

    public GhostList(long limit, PageList pages) {
        this.limit = limit;
        this.pages = pages;
    }

    /** Returns the page. */
    public int add(int page) {
        pages.addBack(page);
        if (pages.size() > limit) {
            pages.removeFront();
        }
        return page;
    }

    /** Forgets the page, and returns whether it was remembered. */
    public boolean take(int page) {
        return pages.discard(page);
    }

    /** Oldest first. */
    public PageList pages() {
        return pages;
    }
}
