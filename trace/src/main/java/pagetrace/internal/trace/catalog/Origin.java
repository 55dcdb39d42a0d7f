package pagetrace.internal.trace.catalog;

import org.jspecify.annotations.Nullable;

/**
 * What caused a record: the code that made the access, and the class of the object it touched.
 *
 * @param caller the innermost frame of the stack last captured at this site and class, or null
 * @param onSampledObject null unless the object touched is one of those whose allocation was sampled
 */
public record Origin(
        Site site,
        String objectClass,
        @Nullable Frame caller,
        @Nullable OnSampledObject onSampledObject) {
    /**
     * What is known of an access to a sampled object.
     *
     * @param plain the number of the origin that is the same but for this
     * @param allocation the number of the origin that made the object
     * @param sixteenths how many objects it stands for, times {@link #ONE}
     */
    public record OnSampledObject(int plain, int allocation, long sixteenths) {
        public static final int ONE = 16;

        public double weight() {
            return (double) sixteenths / ONE;
        }
    }

    public Origin(Site site, String objectClass, @Nullable Frame caller) {
        this(site, objectClass, caller, null);
    }

    /** In place of a class, for memory outside the Java heap. */
    public static final String OFF_HEAP = "(off-heap)";

    /** The name of the collector's thread, class and site. */
    public static final String COLLECTOR = "(collector)";

    /** The id of that thread, which neither the JVM nor the kernel gives to another. */
    public static final int COLLECTOR_THREAD = 0;

    /** In place of the class of a new object, which is not in its header yet when its first write traps. */
    public static final String ALLOCATION = "(allocation)";

    /** In place of the class and the site, where a trap does not tell them. */
    public static final String UNKNOWN = "(unknown)";
}
