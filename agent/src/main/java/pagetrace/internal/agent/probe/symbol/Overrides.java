package pagetrace.internal.agent.probe.symbol;

import pagetrace.internal.agent.probe.base.SpinLock;

/** Which methods a call has been seen to leave for one that overrides them. The calling thread must be muted. */
public final class Overrides {
    private static final SpinLock LOCK = new SpinLock();

    /** A method and the name of a receiver's class, or {@code ANY_CLASS}. The value is 0 until the answer is known. */
    private static final TupleTable CALLS = new TupleTable("pairs of a method and a class");

    private static final int ANY_CLASS = 0;
    private static final long INHERITED = 1;
    private static final long OVERRIDDEN = 2;

    private Overrides() {}

    /**
     * Whether this receiver, or an earlier one at any site, overrides the method.
     *
     * @param method from {@link MemberTable}
     * @param receiverName from {@link StringTable}
     */
    public static boolean seen(int method, Class<?> receiver, int receiverName) {
        int anyCall = number(method, ANY_CLASS);
        if (CALLS.value(anyCall) != OVERRIDDEN && receiverName != MemberTable.owner(method)) {
            int call = number(method, receiverName);
            if (CALLS.value(call) == 0 && MemberTable.overrides(receiver, method)) {
                CALLS.setValue(anyCall, OVERRIDDEN);
            } else {
                CALLS.setValue(call, INHERITED);
            }
        }
        return CALLS.value(anyCall) == OVERRIDDEN;
    }

    private static int number(int method, int receiverName) {
        LOCK.lock();
        try {
            return CALLS.number(method, receiverName, 0, 0);
        } finally {
            LOCK.held = 0;
        }
    }
}
