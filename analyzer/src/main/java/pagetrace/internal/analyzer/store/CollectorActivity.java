package pagetrace.internal.analyzer.store;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongList;
import it.unimi.dsi.fastutil.longs.LongLists;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import pagetrace.internal.trace.catalog.PageRanges;
import pagetrace.internal.trace.catalog.WatchedPause;

/** Beside a trace's references: which of them are the collector's, and the pages that each pause left dead. */
public final class CollectorActivity {
    /** The end of a pause, placed among the references of one of several processes, or of process 0. */
    public record Pause(int process, WatchedPause end) {}

    /** The positions at which the collector's references begin and end, in turn. */
    private final LongArrayList switches = new LongArrayList();

    private final List<Pause> pauses = new ArrayList<>();
    private final IntColumn references;

    CollectorActivity(IntColumn references) {
        this.references = references;
    }

    /** Says whose references are added next. */
    public void mark(boolean byCollector) {
        if (byCollector != (switches.size() % 2 == 1)) {
            if (!switches.isEmpty() && switches.topLong() == references.size()) {
                switches.popLong();
            } else {
                switches.add(references.size());
            }
        }
    }

    /** Ends a pause after the references so far. */
    public void endPause(int process, int window, PageRanges dead, WatchedPause.Coverage coverage) {
        pauses.add(new Pause(process, new WatchedPause(references.size(), window, dead, coverage)));
    }

    /** Ascending. The collector's references run from each even entry to just before the next, or to the end. */
    public LongList switches() {
        return LongLists.unmodifiable(switches);
    }

    public List<Pause> pauses() {
        return Collections.unmodifiableList(pauses);
    }

    public boolean hasDeadPages() {
        return pauses.stream().anyMatch(pause -> pause.end.dead().size() > 0);
    }

    /** For a copy of some of the references. The function gives the copy's dead pages, or null to leave a pause out. */
    public Copier copier(CollectorActivity target, int process, Function<PageRanges, @Nullable PageRanges> change) {
        return new Copier(target, process, change);
    }

    /** Follows a copy of the references from front to back. */
    public final class Copier {
        private final CollectorActivity target;
        private final int process;
        private final Function<PageRanges, @Nullable PageRanges> change;
        private int switched;
        private int ended;

        private Copier(CollectorActivity target, int process, Function<PageRanges, @Nullable PageRanges> change) {
            this.target = target;
            this.process = process;
            this.change = change;
        }

        /** To be called before the reference at the position is copied, and at the end with the number of all. */
        public void before(long position) {
            for (; ended < pauses.size() && pauses.get(ended).end.position() <= position; ended++) {
                WatchedPause end = pauses.get(ended).end;
                PageRanges dead = change.apply(end.dead());
                if (dead != null) {
                    target.endPause(process, end.window(), dead, end.coverage());
                }
            }
            while (switched < switches.size() && switches.getLong(switched) <= position) {
                switched++;
            }
            target.mark(switched % 2 == 1);
        }
    }
}
