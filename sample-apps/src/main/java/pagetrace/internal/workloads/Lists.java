package pagetrace.internal.workloads;

import java.util.ArrayList;
import java.util.LinkedList;
import java.util.List;
import java.util.ListIterator;
import java.util.Random;

/** The same scans and in-place edits on an array-backed list, a linked list and a plain array. */
final class Lists {
    private static final int PASSES = 10;

    private Lists() {}

    static String arrayList(int size, Random random) {
        return run(new ArrayList<>(), size, random);
    }

    @SuppressWarnings("JdkObsolete") // Its poor locality is the point.
    static String linkedList(int size, Random random) {
        return run(new LinkedList<>(), size, random);
    }

    static String longArray(int size, Random random) {
        long[] values = new long[size];
        for (int i = 0; i < size; i++) {
            values[i] = random.nextLong();
        }
        long checksum = 0;
        for (int pass = 0; pass < PASSES; pass++) {
            for (int i = 0; i < size; i++) {
                long value = values[i];
                checksum = 31 * checksum + value;
                if ((value & 15) == pass) {
                    values[i] = checksum;
                }
            }
        }
        return size + " elements, checksum " + checksum;
    }

    private static String run(List<Long> list, int size, Random random) {
        for (int i = 0; i < size; i++) {
            list.add(random.nextLong());
        }
        long checksum = 0;
        for (int pass = 0; pass < PASSES; pass++) {
            for (ListIterator<Long> values = list.listIterator(); values.hasNext(); ) {
                long value = values.next();
                checksum = 31 * checksum + value;
                if ((value & 15) == pass) {
                    values.set(checksum);
                }
            }
        }
        return size + " elements, checksum " + checksum;
    }
}
