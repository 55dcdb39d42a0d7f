package pagetrace.internal.analyzer.locality;

import pagetrace.internal.analyzer.input.LoadedTrace;
import pagetrace.internal.analyzer.input.TraceInfo;
import pagetrace.internal.analyzer.replay.timeline.TimeUnit;

/** The length of the working set's window. */
public record Tau(long length, TimeUnit unit) {
    private static final long LONGEST_IN_REFERENCES = 100_000;
    private static final long LONGEST_IN_ACCESSES = 10_000_000;

    /** Parses {@code 1000} or {@code 1000000a}, or throws an {@code IllegalArgumentException} for the user. */
    public static Tau parse(String text) {
        long length;
        try {
            length = Long.parseLong(TimeUnit.withoutSuffix(text));
        } catch (NumberFormatException e) {
            throw new IllegalArgumentException(
                    "must be a number of references, as in 1000, or of accesses, as in 1000000a, not '" + text + "'",
                    e);
        }
        if (length < 1) {
            throw new IllegalArgumentException("must be at least 1, not " + text);
        }
        return new Tau(length, TimeUnit.of(text));
    }

    /** In accesses if the trace counts them. */
    public static Tau defaultFor(LoadedTrace trace) {
        return trace.references().countsAccesses()
                ? new Tau(fiftieth(trace.info().accesses(), LONGEST_IN_ACCESSES), TimeUnit.ACCESSES)
                : defaultInReferences(trace);
    }

    static Tau defaultInReferences(LoadedTrace trace) {
        return new Tau(fiftieth(trace.info().references(), LONGEST_IN_REFERENCES), TimeUnit.REFERENCES);
    }

    /** No longer than the trace. Throws an {@code IllegalArgumentException} for the user if it lacks the unit. */
    public Tau within(LoadedTrace trace) {
        if (unit == TimeUnit.ACCESSES && !trace.references().knowsAccesses()) {
            throw new IllegalArgumentException("the trace has a window and does not count accesses, as in format"
                    + " version 1 or with sample; give references, without the 'a', or record again");
        }
        long whole = unit == TimeUnit.ACCESSES
                ? trace.info().accesses()
                : trace.info().references();
        return new Tau(Math.min(length, whole), unit);
    }

    /** The length scaled down to a sample of the pages, which has fewer references. */
    long inSample(TraceInfo trace) {
        return Math.max(1, Math.round((double) length * trace.sampleRate()));
    }

    /** The power of ten nearest below a fiftieth of the whole, and at least 4. */
    private static long fiftieth(long whole, long longest) {
        long tau = 1;
        while (tau * 10 <= whole / 50 && tau < longest) {
            tau *= 10;
        }
        return Math.max(4, tau);
    }
}
