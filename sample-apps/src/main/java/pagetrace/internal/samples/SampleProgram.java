package pagetrace.internal.samples;

import java.util.Random;

/** A seeded program of adjustable size. */
@FunctionalInterface
interface SampleProgram {
    /** Runs, and returns a summary with a checksum of what was computed. */
    String run(int size, Random random) throws Exception;
}
