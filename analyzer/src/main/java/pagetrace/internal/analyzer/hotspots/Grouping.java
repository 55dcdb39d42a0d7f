package pagetrace.internal.analyzer.hotspots;

import java.util.Locale;
import pagetrace.internal.analyzer.input.LoadedTrace;
import pagetrace.internal.trace.header.Fact;

/** What hotspots are grouped by. */
public enum Grouping {
    CLASS,
    FIELD,
    SITE,
    THREAD,

    /** The nearest line of the application, from captured stacks. */
    CALLER,

    /** The whole captured stack, outermost first. */
    STACK,
    /** The application's line that made the object touched, from sampled objects. */
    ALLOCATION;

    public Fact needs() {
        return switch (this) {
            case THREAD -> Fact.THREADS_AND_TIMES;
            case CLASS, FIELD -> Fact.CLASSES;
            case ALLOCATION -> Fact.ALLOCATING_LINES;
            case SITE, CALLER, STACK -> Fact.LINES;
        };
    }

    public boolean suits(LoadedTrace trace) {
        return trace.attributes(needs());
    }

    public boolean usesStacks() {
        return this == CALLER || this == STACK || this == ALLOCATION;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
