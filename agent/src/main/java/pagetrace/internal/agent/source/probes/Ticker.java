package pagetrace.internal.agent.source.probes;

import pagetrace.internal.agent.probe.base.TickClock;
import pagetrace.internal.agent.recorder.Lifecycle;

/** Drives the probes' clock. It also applies the delay and the duration, which a writer that is held up could not. */
final class Ticker implements Runnable {
    private static final long TICK_NANOS = 1_000_000;

    private final Lifecycle lifecycle;

    Ticker(Lifecycle lifecycle) {
        this.lifecycle = lifecycle;
    }

    @Override
    public void run() {
        while (!lifecycle.stopped()) {
            Thread.interrupted(); // Some programs interrupt every thread they can find, and parking would not wait.
            TickClock.runTick(TICK_NANOS);
            lifecycle.followClock();
        }
    }
}
