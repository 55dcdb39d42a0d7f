package pagetrace.internal.workloads;

import java.util.Random;

/** A seeded program of adjustable size. */
@FunctionalInterface
interface Program {
    /** Runs, and returns a summary with a checksum of what was computed. */
    String run(int size, Random random) throws Exception;
}
