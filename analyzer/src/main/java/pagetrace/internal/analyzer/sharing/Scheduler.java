package pagetrace.internal.analyzer.sharing;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;
import pagetrace.internal.analyzer.replay.timeline.PreparedTrace;
import pagetrace.internal.analyzer.store.CollectorActivity;
import pagetrace.internal.analyzer.store.Hits;
import pagetrace.internal.analyzer.store.IntColumn;
import pagetrace.internal.analyzer.store.Reference;
import pagetrace.internal.analyzer.store.References;
import pagetrace.internal.analyzer.structure.WorkingSetWindow;

/**
 * Interleaves processes round robin. After each turn, while the working sets of those in memory exceed the frames, it
 * suspends the one admitted last. Suspended ones come back in order, each when its working set fits.
 */
final class Scheduler {
    private final int quantum;
    private final int frames;
    private final int[] firstPages;
    private final References merged;
    private final List<PreparedTrace.Departure> departures = new ArrayList<>();

    /** In order of admission. */
    private final Deque<Program> admitted = new ArrayDeque<>();

    private final Deque<Program> ready = new ArrayDeque<>();
    private final Deque<Program> suspended = new ArrayDeque<>();

    private static final class Program {
        final int index;
        final References references;
        final IntColumn.Reader reader;
        final Hits.@Nullable Cursor hits;
        final WorkingSetWindow workingSet;
        final CollectorActivity.Copier collector;
        long position;

        Program(int index, References references, long tau, References merged) {
            this.collector = references.collector().copier(merged.collector(), index, dead -> dead);
            this.index = index;
            this.references = references;
            this.reader = references.column().reader();
            Hits own = references.hits();
            this.hits = own == null ? null : own.cursor();
            this.workingSet = new WorkingSetWindow(references.pages(), tau);
        }
    }

    Scheduler(List<References> processes, int quantum, long tau, int frames) {
        this.quantum = quantum;
        merged = new References(processes.get(0).storage());
        if (processes.get(0).countsAccesses()) {
            merged.countAccesses(processes.get(0).hits() != null);
        }
        this.frames = frames;
        firstPages = new int[processes.size() + 1];
        for (int index = 0; index < processes.size(); index++) {
            References process = processes.get(index);
            for (int page = 0; page < process.pages(); page++) {
                merged.addPage(process.number(page));
            }
            firstPages[index + 1] = merged.pages();
            admit(new Program(index, process, tau, merged));
        }
    }

    PreparedTrace merge() {
        while (!ready.isEmpty()) {
            Program running = ready.removeFirst();
            takeTurn(running);
            if (running.position < running.references.size()) {
                ready.addLast(running);
            } else {
                admitted.remove(running);
                departures.add(new PreparedTrace.Departure(merged.size(), running.index, true));
            }
            balance();
        }
        return new PreparedTrace(merged, firstPages, departures);
    }

    private void takeTurn(Program program) {
        long end = Math.min(program.references.size(), program.position + quantum);
        for (; program.position < end; program.position++) {
            int reference = program.reader.get(program.position);
            program.workingSet.use(Reference.page(reference));
            program.collector.before(program.position);
            merged.add(Reference.withPage(reference, firstPages[program.index] + Reference.page(reference)));
            if (program.hits != null) {
                program.hits.next();
                program.hits.copyTo(requireNonNull(merged.hits()));
            }
        }
    }

    private void balance() {
        while (admitted.size() > 1 && demand() > frames) {
            Program last = admitted.removeLast();
            ready.remove(last);
            suspended.addLast(last);
            departures.add(new PreparedTrace.Departure(merged.size(), last.index, false));
        }
        while (!suspended.isEmpty()
                && (admitted.isEmpty()
                        || demand() + suspended.getFirst().workingSet.size() <= frames)) {
            admit(suspended.removeFirst());
        }
    }

    private void admit(Program program) {
        admitted.addLast(program);
        ready.addLast(program);
    }

    private long demand() {
        long pages = 0;
        for (Program program : admitted) {
            pages += program.workingSet.size();
        }
        return pages;
    }
}
