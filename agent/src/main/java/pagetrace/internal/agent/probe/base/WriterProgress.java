package pagetrace.internal.agent.probe.base;

/** Lets a thread that waits for the trace's writer tell a slow one from one that is held up. */
public final class WriterProgress {
    private static volatile int steps;
    private static volatile boolean inFile;

    private WriterProgress() {}

    @SuppressWarnings("NonAtomicVolatileUpdate") // There is one writer.
    public static void step() {
        steps++;
    }

    /** While it is in a call to its file, the writer waits for nothing of the program's. */
    public static void setInFile(boolean in) {
        step();
        inFile = in;
    }

    public static int steps() {
        return steps;
    }

    /** Whether the writer has done nothing since it had made {@code earlierSteps} steps, and the file is not to blame. */
    public static boolean heldUpAt(int earlierSteps) {
        return !inFile && steps == earlierSteps;
    }
}
