package pagetrace.targets;

/** Has the collector make collections of every kind. */
public final class Collecting {
    static Object[] kept = new Object[2_000];

    private Collecting() {}

    public static void main(String[] args) {
        for (int i = 0; i < 40_000; i++) {
            kept[i % kept.length] = new byte[16_000];
        }
        System.gc();
        System.out.println("collected");
    }
}
