package pagetrace.targets;

/** Has the collector move one array, and only look at another. */
public final class Moving {
    public static final int PAGES = 50;

    static byte[] moved;
    static Object[] scanned;

    private Moving() {}

    public static void main(String[] args) {
        scanned = new Object[PAGES * 1024];
        System.gc();
        System.gc();
        moved = new byte[PAGES * 4096];
        phase();
        System.gc();
    }

    static void phase() {
        before();
        System.gc();
        after();
        done();
    }

    static void before() {
        for (int page = 2; page < PAGES - 1; page++) {
            moved[page * 4096] = 1;
        }
    }

    static void after() {
        for (int page = 2; page < PAGES - 1; page++) {
            moved[page * 4096] = (byte) (scanned[page * 1024] == null ? 2 : 3);
        }
    }

    static void done() {}
}
