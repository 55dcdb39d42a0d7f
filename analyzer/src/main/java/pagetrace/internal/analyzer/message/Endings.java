package pagetrace.internal.analyzer.message;

import pagetrace.internal.trace.Ending;

/** Words for how a recording ended. */
public final class Endings {
    private Endings() {}

    /** Why a trace ends, as a clause. */
    public static String describe(Ending ending) {
        return switch (ending.reason()) {
            case Ending.EXIT -> "the program exited";
            case Ending.END_METHOD -> "the end method was entered";
            case Ending.DURATION -> "the duration was over";
            case Ending.STOPPED -> "recording was stopped";
            case Ending.MAX_SIZE -> "recording stopped at max-size";
            case Ending.FAILED -> "recording failed (" + ending.detail() + ")";
            case Ending.CUT_SHORT -> "the file is cut short, or still being written (" + ending.detail() + ")";
            case Ending.DAMAGED -> "the file is damaged (" + ending.detail() + ")";
            default -> ending.reason();
        };
    }
}
