package pagetrace.internal.agent.jvm;

/** The agent's own threads. */
public final class AgentThreads {
    /** Probes and triggers ignore the threads of this group. */
    public static final ThreadGroup GROUP = new ThreadGroup(rootGroup(), "pagetrace");

    private static final AllocationBuffers BUFFERS = new AllocationBuffers();
    private static final long PATIENCE_MILLIS = 60_000;

    private AgentThreads() {}

    public static Thread create(String name, Runnable work) {
        Runnable prepared = new Runnable() {
            @Override
            public void run() {
                BUFFERS.shrink();
                NativeLibrary.markThreadAsAgents();
                work.run();
            }
        };
        Thread daemon = new Thread(GROUP, prepared, name);
        daemon.setDaemon(true);
        return daemon;
    }

    /** Waits a limited time for a thread of the agent to end. */
    public static void await(Thread thread) {
        long deadline = System.nanoTime() + PATIENCE_MILLIS * 1_000_000;
        while (thread.isAlive() && System.nanoTime() - deadline < 0) {
            try {
                thread.join(PATIENCE_MILLIS);
            } catch (InterruptedException e) {
                // A thread may call System.exit with its interrupt status set, and the trace still needs its end.
            }
        }
    }

    private static ThreadGroup rootGroup() {
        ThreadGroup root = Thread.currentThread().getThreadGroup();
        while (root.getParent() != null) {
            root = root.getParent();
        }
        return root;
    }
}
