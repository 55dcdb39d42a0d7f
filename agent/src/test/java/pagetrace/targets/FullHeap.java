package pagetrace.targets;

/** Keeps the heap full for three seconds, in which a class fails to load. Then it frees the heap, and collects. */
public final class FullHeap {
    static Object[] chain;

    /** Freed to leave room for a few small objects, so that the agent's work fails midway and not at its first step. */
    static byte[] spare = new byte[1_000];

    private FullHeap() {}

    public static void main(String[] args) throws Exception {
        String unloaded = "java.util.concurrent.Exchanger";
        // What runs on the full heap is linked now, since asking the application's loader allocates.
        Class.forName(OutOfMemoryError.class.getName(), false, null);
        Thread.sleep(300);
        fill();
        try {
            Class.forName(unloaded, false, null);
        } catch (OutOfMemoryError e) {
            spare = null;
        }
        Thread.sleep(3_000);
        chain = null;
        Class.forName(unloaded);
        // The agent's threads rest for a second after they have found the heap full.
        Thread.sleep(1_500);
        System.gc();
        System.out.println("collected");
    }

    private static void fill() {
        for (int size = 1 << 16; size > 0; size /= 4) {
            try {
                while (true) {
                    Object[] link = new Object[size];
                    link[0] = chain;
                    chain = link;
                }
            } catch (OutOfMemoryError e) {
                // Smaller arrays may still fit.
            }
        }
    }
}
