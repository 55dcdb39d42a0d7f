package pagetrace.internal.analyzer.structure;

import java.util.Arrays;

/** A doubly linked list of pages, from the oldest at the front to the newest at the back. */
public final class PageList {
    /** What comes after the last page, and before the first. */
    public static final int END = -1;

    private static final int ABSENT = -1;

    /** A page's predecessor and successor side by side, so that they share a cache line. */
    private final int[] links;

    /** The extra node that closes the circle. */
    private final int sentinel;

    private final Work work;
    private int size;

    /**
     * A list whose moves do not count as the policy's {@link Work}, because the published algorithm has no such list.
     */
    public PageList(int pages) {
        this(pages, new Work());
    }

    public PageList(int pages, Work work) {
        this.work = work;
        links = new int[2 * (pages + 1)];
        sentinel = pages;
        Arrays.fill(links, ABSENT);
        links[2 * sentinel] = sentinel;
        links[2 * sentinel + 1] = sentinel;
    }

    public int size() {
        return size;
    }

    public boolean isEmpty() {
        return size == 0;
    }

    public boolean contains(int page) {
        return links[2 * page] != ABSENT;
    }

    public int front() {
        return links[2 * sentinel + 1];
    }

    public int back() {
        return links[2 * sentinel];
    }

    public int after(int page) {
        int next = links[2 * page + 1];
        return next == sentinel ? END : next;
    }

    public int removeFront() {
        return remove(front());
    }

    public int removeBack() {
        return remove(back());
    }

    public void addFront(int page) {
        link(page, sentinel, front());
        size++;
    }

    public void addBack(int page) {
        link(page, back(), sentinel);
        size++;
    }

    public void moveToBack(int page) {
        unlink(page);
        link(page, back(), sentinel);
    }

    /** Moves the page to the back, whether or not it was in the list. */
    public void putBack(int page) {
        if (contains(page)) {
            moveToBack(page);
        } else {
            addBack(page);
        }
    }

    /** Moves the front page to the back of a list, which may be this one, and returns it. */
    public int moveFrontTo(PageList other) {
        int page = removeFront();
        other.addBack(page);
        return page;
    }

    /** Removes a page that is in the list, and returns it. */
    public int remove(int page) {
        unlink(page);
        links[2 * page] = ABSENT;
        size--;
        return page;
    }

    /** Removes the page if it is in the list, and returns whether it was. */
    public boolean discard(int page) {
        boolean present = contains(page);
        if (present) {
            remove(page);
        }
        return present;
    }

    private void link(int page, int before, int after) {
        links[2 * page] = before;
        links[2 * page + 1] = after;
        links[2 * before + 1] = page;
        links[2 * after] = page;
        work.move();
    }

    private void unlink(int page) {
        int before = links[2 * page];
        int after = links[2 * page + 1];
        links[2 * before + 1] = after;
        links[2 * after] = before;
    }
}
