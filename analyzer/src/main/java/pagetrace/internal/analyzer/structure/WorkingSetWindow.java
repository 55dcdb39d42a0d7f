package pagetrace.internal.analyzer.structure;

/** The pages used within the last {@code tau}. */
public final class WorkingSetWindow {
    private final long tau;
    private final PageList byLastUse;
    private final long[] lastUses;
    private long now;

    public WorkingSetWindow(int pages, long tau) {
        this.tau = tau;
        byLastUse = new PageList(pages);
        lastUses = new long[pages];
    }

    public int size() {
        return byLastUse.size();
    }

    /** Records a use, one unit of time after the previous one. */
    public void use(int page) {
        use(page, now + 1);
    }

    public void use(int page, long time) {
        now = time;
        byLastUse.putBack(page);
        lastUses[page] = now;
        while (now - lastUses[byLastUse.front()] >= tau) {
            byLastUse.removeFront();
        }
    }
}
