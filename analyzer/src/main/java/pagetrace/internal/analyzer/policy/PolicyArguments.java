package pagetrace.internal.analyzer.policy;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.Map;
import pagetrace.internal.analyzer.replay.memory.Memory;
import pagetrace.internal.analyzer.replay.timeline.PreparedTrace;

/** What a policy's constructor can draw on: its memory, the trace and its parameters' values. */
record PolicyArguments(Memory memory, PreparedTrace prepared, Map<String, Object> values) {
    long number(Parameter parameter) {
        return (Long) requireNonNull(values.get(parameter.name()));
    }

    int integer(Parameter parameter) {
        return Math.toIntExact(number(parameter));
    }

    double decimal(Parameter parameter) {
        return (Double) requireNonNull(values.get(parameter.name()));
    }

    boolean flag(Parameter parameter) {
        return (Boolean) requireNonNull(values.get(parameter.name()));
    }

    /** The parameter times the frames, rounded down as the decimal number that the user wrote. */
    long timesFrames(Parameter parameter) {
        return BigDecimal.valueOf(decimal(parameter))
                .multiply(BigDecimal.valueOf(memory.capacity()))
                .longValue();
    }

    /** A parameter of at most 1 times the frames, rounded down. */
    int share(Parameter parameter) {
        return Math.toIntExact(timesFrames(parameter));
    }
}
