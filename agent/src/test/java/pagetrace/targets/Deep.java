package pagetrace.targets;

/** First loads a class with the stack nearly full, and later has it work. */
public final class Deep {
    public static final int PAGES = 100;

    static final class Late {
        private Late() {}

        static void load() {}

        static void walk(byte[] bytes) {
            for (int i = 0; i < bytes.length; i += 4096) {
                bytes[i] = 1;
            }
        }
    }

    private Deep() {}

    /** The first argument is how many milliseconds to wait in between. With a second, it holds the lock of the agent's threads. */
    public static void main(String[] args) throws InterruptedException {
        ThreadGroup[] groups = new ThreadGroup[10];
        Object lock = new Object();
        for (int i = Thread.currentThread().getThreadGroup().getParent().enumerate(groups) - 1; i >= 0; i--) {
            lock = args.length > 1 && groups[i].getName().equals("pagetrace") ? groups[i] : lock;
        }
        synchronized (lock) {
            descend();
        }
        Thread.sleep(Long.parseLong(args[0]));
        Late.walk(new byte[PAGES * 4096]);
        System.out.println("done");
    }

    @SuppressWarnings("InfiniteRecursion")
    private static void descend() {
        try {
            descend();
        } catch (StackOverflowError e) {
            Late.load();
        }
    }
}
