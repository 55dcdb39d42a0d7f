package pagetrace.internal.agent.source.probes;

import pagetrace.internal.agent.probe.Recording;
import pagetrace.internal.agent.probe.ThreadTracers;
import pagetrace.internal.agent.probe.base.Threads;
import pagetrace.internal.agent.probe.base.TickClock;
import pagetrace.internal.agent.recorder.Lifecycle;

/** Passes on the program's entries into the methods {@code begin} and {@code end}, on its own threads. */
final class ProbeTriggers implements Recording.Triggers {
    private final Lifecycle lifecycle;

    ProbeTriggers(Lifecycle lifecycle) {
        this.lifecycle = lifecycle;
    }

    /** The first test is quick, since either method may be called very often. */
    @Override
    public void entered(boolean begins) {
        boolean matters = begins ? lifecycle.awaitsBegin() || lifecycle.worthWaiting() : Recording.isOn();
        if (!matters || (begins && ThreadTracers.muted())) {
            return;
        }
        // The life cycle enters a monitor, which would unmount a virtual thread.
        Threads.pin();
        try {
            if (begins) {
                lifecycle.begin();
            } else {
                lifecycle.end();
            }
            while (lifecycle.worthWaiting()) {
                TickClock.awaitTick();
            }
        } finally {
            Threads.unpin();
        }
    }
}
