package pagetrace.internal.analyzer.analysis;

import java.util.List;
import java.util.function.LongUnaryOperator;
import pagetrace.internal.analyzer.input.LoadedTrace;
import pagetrace.internal.analyzer.sizing.ColdMemory;

/**
 * Finds the memory that stayed live while the program did not touch it.
 *
 * @param idleTime from the length of the recording to the time after which memory is cold, both in microseconds
 * @param application globs for the application's classes, or none
 */
public record ColdAnalysis(LongUnaryOperator idleTime, List<String> application) {
    public static final LongUnaryOperator HALF_OF_THE_RECORDING = recorded -> recorded / 2;

    /** The trace must have been loaded with its attribution. */
    public ColdMemory run(LoadedTrace trace) {
        return ColdMemory.of(trace, idleTime, application);
    }
}
