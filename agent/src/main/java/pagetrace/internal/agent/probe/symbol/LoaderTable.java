package pagetrace.internal.agent.probe.symbol;

import java.lang.ref.WeakReference;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import pagetrace.internal.agent.probe.base.SpinLock;
import pagetrace.internal.agent.probe.base.Threads;

/** Numbers class loaders without keeping them alive. The boot loader is 0. The calling thread must be muted. */
public final class LoaderTable {
    private static final SpinLock LOCK = new SpinLock();

    /** A loader's key is its identity hash code, and the number of earlier loaders with the same code. */
    private static final TupleTable NUMBERS = new TupleTable("class loaders");

    private static volatile @Nullable Weak[] loaders = new Weak[16];

    private static final class Weak extends WeakReference<ClassLoader> {
        Weak(ClassLoader loader) {
            super(loader);
        }
    }

    private LoaderTable() {}

    /**
     * The loader's number. Taking its identity hash code changes nothing: the constructor of every loader but the JDK's
     * own has done so already.
     */
    public static int number(@Nullable ClassLoader loader) {
        if (loader == null) {
            return 0;
        }
        LOCK.lock();
        try {
            for (int others = 0; ; others++) {
                int number = NUMBERS.number(System.identityHashCode(loader), others, 0, 0);
                @Nullable Weak[] table = number < loaders.length ? loaders : Arrays.copyOf(loaders, 2 * number);
                if (table[number] == null) {
                    table[number] = new Weak(loader);
                    loaders = table;
                }
                if (Threads.same(get(number), loader)) {
                    return number;
                }
            }
        } finally {
            LOCK.held = 0;
        }
    }

    static @Nullable ClassLoader get(int number) {
        Weak loader = loaders[number];
        return loader == null ? null : loader.get();
    }
}
