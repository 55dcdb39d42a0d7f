package pagetrace.internal.agent.probe.base;

import jdk.internal.misc.Unsafe;

/** Guards the rare growth of the probes' tables. Unlike a monitor, it never unmounts a virtual thread. */
public final class SpinLock {
    private static final Unsafe UNSAFE = Unsafe.getUnsafe();
    private static final long HELD = UNSAFE.objectFieldOffset(SpinLock.class, "held");

    /** Unlock by storing 0 here: a call to do so could overflow the stack. */
    public volatile int held;

    public void lock() {
        for (int spins = 1; !UNSAFE.compareAndSetInt(this, HELD, 0, 1); spins++) {
            if (spins % 10_000 == 0) {
                TickClock.awaitTick();
            }
        }
    }
}
