package pagetrace.targets;

/** Goes on after its recording has ended, and prints what the agent has left in JNI's table. The argument is the test library. */
public final class Outlasting {
    private Outlasting() {}

    public static void main(String[] args) throws Exception {
        System.load(args[0]);
        System.out.println(Natives.hookedFunctions());
        Paging.thrash(new byte[256 << 20], 10_000);
        System.gc();
        recorded();
        while (Thread.getAllStackTraces().keySet().stream()
                .anyMatch(thread -> thread.getName().equals("pagetrace-writer"))) {
            Thread.sleep(50);
        }
        System.out.println(Natives.hookedFunctions());
    }

    static void recorded() {}
}
