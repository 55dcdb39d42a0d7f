package pagetrace.internal.workloads;

import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;

/** The same puts, gets and removals on a hash table and a red-black tree. */
final class Maps {
    private static final int OPERATIONS_PER_KEY = 5;

    private Maps() {}

    static String hashMap(int size, Random random) {
        return run(new HashMap<>(), size, random);
    }

    static String treeMap(int size, Random random) {
        return run(new TreeMap<>(), size, random);
    }

    private static String run(Map<Integer, Long> map, int size, Random random) {
        for (int i = 0; i < size; i++) {
            map.put(key(i), random.nextLong());
        }
        long checksum = 0;
        for (long i = 0; i < (long) size * OPERATIONS_PER_KEY; i++) {
            int key = key(Skew.below(size, random));
            switch (random.nextInt(10)) {
                case 0 -> map.remove(key);
                case 1, 2 -> map.put(key, i);
                default -> checksum = 31 * checksum + map.getOrDefault(key, 0L);
            }
        }
        return map.size() + " keys left, checksum " + checksum;
    }

    /** Scatters the keys, so that popular ones are not neighbours in either structure. */
    private static int key(int index) {
        return index * 0x9e3779b1;
    }
}
