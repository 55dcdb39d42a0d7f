package pagetrace.targets;

/** Keeps the agent's writer still while it makes more accesses than a ring holds, as a lock that the writer needs would. */
public final class Suspending {
    public static final int WRITES = 3_000;

    private static final byte[] ARRAY = new byte[4096 * WRITES];

    private Suspending() {}

    @SuppressWarnings("removal")
    public static void main(String[] args) throws InterruptedException {
        Thread writer = Thread.getAllStackTraces().keySet().stream()
                .filter(thread -> thread.getName().equals("pagetrace-writer"))
                .findAny()
                .orElseThrow();
        // Only between its rounds is it certain to hold no lock of the agent's.
        for (writer.suspend(); writer.getState() != Thread.State.TIMED_WAITING; writer.suspend()) {
            writer.resume();
            Thread.sleep(5);
        }
        meanwhile();
        writer.resume();
        Thread.sleep(500);
        afterwards();
        System.out.println("finished");
    }

    private static void meanwhile() {
        byte[] array = ARRAY;
        for (int i = 0; i < WRITES / 2; i++) {
            array[4096 * i] = 1;
        }
    }

    private static void afterwards() {
        byte[] array = ARRAY;
        for (int i = WRITES - 1; i >= 0; i--) {
            array[4096 * i] = 2;
        }
    }
}
