package pagetrace.internal.agent.jfr;

import pagetrace.internal.agent.offheap.OffHeapIdMap;

/**
 * Counts the records and pages written since the last periodic JFR event. The writer and JFR's threads share it under
 * its lock.
 */
public final class RecentActivity {
    private static final int READ = 0;
    private static final int WRITTEN = 1;

    /** Pages are counted only while a flight recording of the user's runs. */
    public volatile boolean watched;

    long referenced;
    long modified;
    long records;
    private final OffHeapIdMap pages = new OffHeapIdMap();

    public void add(long page, boolean write) {
        int before = pages.get(page);
        if (before < (write ? WRITTEN : READ)) {
            pages.put(page, write ? WRITTEN : READ);
            referenced += before < 0 ? 1 : 0;
            modified += write ? 1 : 0;
        }
        records++;
    }

    void reset() {
        pages.clear();
        referenced = 0;
        modified = 0;
        records = 0;
    }
}
