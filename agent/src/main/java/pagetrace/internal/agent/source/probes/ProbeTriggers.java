package pagetrace.internal.agent.source.probes;

import pagetrace.internal.agent.probe.Recording;
import pagetrace.internal.agent.probe.base.TickClock;
import pagetrace.internal.agent.recorder.Lifecycle;

/** Passes on the program's entries into the methods {@code begin} and {@code end}, on its own threads. */
final class ProbeTriggers implements Recording.Triggers {
    private final Lifecycle lifecycle;

    ProbeTriggers(Lifecycle lifecycle) {
        this.lifecycle = lifecycle;
    }

    @Override
    public boolean wantsBegin() {
        return lifecycle.awaitsBegin() || lifecycle.worthWaiting();
    }

    @Override
    public void begin() {
        lifecycle.begin();
        while (lifecycle.worthWaiting()) {
            TickClock.awaitTick();
        }
    }

    @Override
    public void end() {
        lifecycle.end();
    }
}
