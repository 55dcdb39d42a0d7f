package pagetrace.internal.analyzer.store;

/** Beside a trace's references: the origin of each, and the thread and time of each run of them. */
public final class Attribution implements AutoCloseable {
    private final IntColumn origins;

    /** For each run, its first position, its thread and its time, as two ints each. */
    private final IntColumn runs;

    public Attribution(Storage storage) {
        origins = new IntColumn(storage);
        runs = new IntColumn(storage);
    }

    /** At least one {@link #add} must follow. */
    public void beginRun(long thread, long micros) {
        addLong(origins.size());
        addLong(thread);
        addLong(micros);
    }

    public void add(int origin) {
        origins.add(origin);
    }

    public Cursor cursor() {
        return new Cursor();
    }

    @Override
    public void close() {
        origins.close();
        runs.close();
    }

    private void addLong(long value) {
        runs.add((int) (value >>> Integer.SIZE));
        runs.add((int) value);
    }

    /** Moves forward only. */
    public final class Cursor {
        private final IntColumn.Reader originReader = origins.reader();
        private final IntColumn.Reader runReader = runs.reader();
        private long at;
        private long nextRun = runs.size() == 0 ? Long.MAX_VALUE : nextLong();
        private long position;
        private long thread;
        private long micros;

        private Cursor() {}

        /** Returns whether the new position is in another run than the last. */
        public boolean moveTo(long newPosition) {
            position = newPosition;
            boolean moved = false;
            for (; nextRun <= position; moved = true) {
                thread = nextLong();
                micros = nextLong();
                nextRun = at == runs.size() ? Long.MAX_VALUE : nextLong();
            }
            return moved;
        }

        /** Moves to the first reference dated at or after the time, and returns its position, or the number of all. */
        public long seek(long time) {
            moveTo(position);
            while (micros < time && nextRun != Long.MAX_VALUE) {
                moveTo(nextRun);
            }
            return micros < time ? origins.size() : position;
        }

        /** An index into the catalog's origins. */
        public int origin() {
            return originReader.get(position);
        }

        public long thread() {
            return thread;
        }

        /** The time of the run. */
        public long micros() {
            return micros;
        }

        private long nextLong() {
            at += 2;
            return (long) runReader.get(at - 2) << Integer.SIZE | Integer.toUnsignedLong(runReader.get(at - 1));
        }
    }
}
