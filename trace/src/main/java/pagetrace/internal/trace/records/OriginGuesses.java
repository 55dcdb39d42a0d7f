package pagetrace.internal.trace.records;

/**
 * Guesses a record's origin from its page and from the origin before it. Writer and reader make the same guesses, so
 * the file only says which was right. That takes a quarter off the origins of javac's trace.
 */
final class OriginGuesses {
    /** Codes below this name a guess. The others are an origin's number plus this. */
    static final int GUESSES = 3;

    private static final int SLOTS = 1 << 13;

    private final int[] lastOnPage = new int[SLOTS];
    private final int[] lastSuccessor = new int[SLOTS];
    private final int[] otherSuccessor = new int[SLOTS];
    private int previous;

    int encode(long page, int origin) {
        int code = ifSame(otherSuccessor[previous], origin, 2, origin + GUESSES);
        code = ifSame(lastSuccessor[previous], origin, 1, code);
        code = ifSame(lastOnPage[slot(page)], origin, 0, code);
        learn(page, origin);
        return code;
    }

    int decode(long page, int code) {
        int origin = switch (code) {
            case 0 -> lastOnPage[slot(page)];
            case 1 -> lastSuccessor[previous];
            case 2 -> otherSuccessor[previous];
            default -> code - GUESSES;
        };
        learn(page, origin);
        return origin;
    }

    private void learn(long page, int origin) {
        lastOnPage[slot(page)] = origin;
        otherSuccessor[previous] =
                ifSame(lastSuccessor[previous], origin, otherSuccessor[previous], lastSuccessor[previous]);
        lastSuccessor[previous] = origin;
        previous = slot(origin);
    }

    /**
     * Returns {@code one == other ? then : otherwise} without a branch, which the processor would often mispredict. The
     * two compared values must not be negative.
     */
    private static int ifSame(int one, int other, int then, int otherwise) {
        int same = ((one ^ other) - 1) >> (Integer.SIZE - 1);
        return (then & same) | (otherwise & ~same);
    }

    private static int slot(long number) {
        return (int) number & (SLOTS - 1);
    }
}
