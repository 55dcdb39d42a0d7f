package pagetrace.internal.maven;

/** The figures that {@code check} judges. */
record Measurement(long faults, long memoryNeeded) {
    /** For two JVMs of one test run: both take their faults, and each needs its memory only while it runs. */
    Measurement with(Measurement other) {
        return new Measurement(faults + other.faults, Math.max(memoryNeeded, other.memoryNeeded));
    }
}
