package pagetrace.internal.agent.probe;

import org.jspecify.annotations.Nullable;
import pagetrace.internal.agent.probe.base.SpinLock;
import pagetrace.internal.agent.probe.symbol.LoaderTable;
import pagetrace.internal.agent.probe.symbol.StringTable;
import pagetrace.internal.agent.probe.symbol.TupleTable;

/**
 * The classes that the agent has dealt with in the current recording, off the heap and without keeping them alive. The
 * calling thread must be muted.
 */
public final class SeenClasses {
    private static final SpinLock LOCK = new SpinLock();
    /** A loader and a name. The value is the recording's number times two, plus one if the class was changed. */
    private static final TupleTable CLASSES = new TupleTable("classes");

    private SeenClasses() {}

    public static void add(@Nullable ClassLoader loader, String name, boolean changed) {
        CLASSES.setValue(number(loader, name), 2L * Recording.number + (changed ? 1 : 0));
    }

    public static void remove(@Nullable ClassLoader loader, String name) {
        CLASSES.setValue(number(loader, name), 0);
    }

    public static boolean contains(Class<?> type) {
        return CLASSES.value(number(type.getClassLoader(), type.getName())) / 2 == Recording.number;
    }

    public static boolean changed(Class<?> type) {
        return CLASSES.value(number(type.getClassLoader(), type.getName())) == 2L * Recording.number + 1;
    }

    private static int number(@Nullable ClassLoader loader, String name) {
        int loaderNumber = LoaderTable.number(loader);
        int nameNumber = StringTable.number(name);
        LOCK.lock();
        try {
            return CLASSES.number(loaderNumber, nameNumber, 0, 0);
        } finally {
            LOCK.held = 0;
        }
    }
}
