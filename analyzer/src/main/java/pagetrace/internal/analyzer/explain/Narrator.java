package pagetrace.internal.analyzer.explain;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import pagetrace.internal.analyzer.replay.memory.ExplainablePolicy;
import pagetrace.internal.analyzer.replay.memory.Memory;
import pagetrace.internal.analyzer.replay.memory.PolicyNeeds;
import pagetrace.internal.analyzer.replay.memory.UseCursor;
import pagetrace.spi.Policy;

/** Stands between the simulator and a policy, passes every call on, and writes down what it sees. */
final class Narrator implements Policy {
    private final Policy policy;
    private final Memory memory;
    private final ExplanationInput script;
    private final IntPredicate drawn;
    private final boolean looksAhead;
    private final List<FrameTable.Event> history;
    private final UseCursor cursor;
    private final long[] loads;
    private final long[] uses;
    private final List<Step> steps = new ArrayList<>();
    private final BitSet involved = new BitSet();
    private final List<Step.Eviction> evictions = new ArrayList<>();
    private FrameAssignment frames;
    private IntList cleared = IntList.of();
    private IntList dirty = IntList.of();
    private int stepsBeforeUse;
    private long position;
    private long now = -1;

    /** Only the frames that pass {@code drawn} are written down. */
    Narrator(Policy policy, PolicyNeeds needs, Memory memory, ExplanationInput script, IntPredicate drawn) {
        this.policy = policy;
        this.memory = memory;
        this.script = script;
        this.drawn = drawn;
        looksAhead = needs == PolicyNeeds.THE_FUTURE;
        history = script.table() == null ? List.of() : script.table().history();
        cursor = memory.uses();
        loads = new long[memory.pages()];
        uses = new long[memory.pages()];
        frames = new FrameAssignment(memory.pages());
        memory.beforeRelease(this::evicting);
    }

    List<Step> steps() {
        return steps;
    }

    /** The frames that the steps referenced or emptied. */
    BitSet involved() {
        return involved;
    }

    int framesUsed() {
        return frames.size();
    }

    boolean usesTicks() {
        return policy.tickPeriod() > 0;
    }

    @Override
    public void hit(int page, long time) {
        begin(time);
        policy.hit(page, clock());
        end(Step.Kind.HIT, page);
    }

    /** A later hit is no step unless it faults, and the hits right after a fault are part of its step. */
    @Override
    public void hitTimes(int page, long count, long time) {
        boolean afterFault = time == now;
        if (!afterFault) {
            begin(time);
        }
        policy.hitTimes(page, count, time);
        if (afterFault && steps.size() > stepsBeforeUse) {
            restateLastStep();
        } else if (!afterFault && !cursor.isLaterHit()) {
            end(Step.Kind.HIT, page);
        }
    }

    @Override
    public void miss(int page, long time) {
        begin(time);
        policy.miss(page, clock());
    }

    @Override
    public int victim(long time) {
        IntList referenced = shown() ? frames.matching(memory::referenced) : IntList.of();
        int victim = policy.victim(clock());
        if (victim >= 0 && victim < memory.pages() && memory.holds(victim)) {
            cleared = IntArrayList.toList(referenced.intStream().filter(page -> !memory.referenced(page)));
            evicting(victim);
        }
        return victim;
    }

    @Override
    public void loaded(int page, long time) {
        loads[page] = time();
        policy.loaded(page, clock());
        frames.load(page);
        end(Step.Kind.FAULT, page);
    }

    /** Ticks that the input places are shown under any policy. After a frame table the period starts at the table's end, so the simulator is asked for a tick at every reference. */
    @Override
    public int tickPeriod() {
        return script.references().ticks().isEmpty() && (history.isEmpty() || !usesTicks()) ? policy.tickPeriod() : 1;
    }

    @Override
    public void tick() {
        long since = position + 1 - history.size();
        if (script.references().ticks().isEmpty()
                && !history.isEmpty()
                && (since <= 0 || since % policy.tickPeriod() != 0)) {
            return;
        }
        if (usesTicks()) {
            policy.tick();
        }
        if (position + 1 >= script.from()) {
            write(Step.Kind.TICK, "", false);
        }
    }

    private void begin(long time) {
        cursor.next();
        now = time;
        position = cursor.position();
        stepsBeforeUse = steps.size();
        dirty = shown() ? frames.matching(memory::modified) : IntList.of();
    }

    private void evicting(int page) {
        if (shown()) {
            involved.set(frames.frame(page));
            evictions.add(new Step.Eviction(
                    script.references().label(page),
                    frames.frame(page),
                    // A page may have been cleaned on its way out.
                    memory.modified(page) || dirty.contains(page),
                    loads[page],
                    uses[page],
                    policy instanceof ExplainablePolicy explained
                            ? explained.why(page, clock())
                            : "the policy chose it"));
        }
        frames.free(page);
    }

    private void end(Step.Kind kind, int page) {
        uses[page] = time();
        if (shown()) {
            involved.set(frames.frame(page));
            write(kind, script.references().label(page), cursor.write());
        } else if (position + 1 == script.from() && !cursor.isLaterHit()) {
            if (script.table() != null) {
                adopt(script.table());
            }
            write(Step.Kind.START, "", false);
        }
    }

    /** The history has loaded the table's pages; this puts them in its frames and gives them its bits. */
    private void adopt(FrameTable table) {
        Map<String, Integer> pages = new HashMap<>();
        frames.matching(page -> true)
                .forEach(page -> pages.put(script.references().label(page), page));
        frames = new FrameAssignment(memory.pages());
        table.rows().forEach(row -> frames.load(requireNonNull(pages.get(row.page()))));
        for (FrameTable.Row row : table.rows().stream()
                .sorted(Comparator.comparingLong(FrameTable.Row::lastUsed))
                .toList()) {
            int page = requireNonNull(pages.get(row.page()));
            memory.setBits(page, row.referenced(), row.modified());
            if (policy instanceof ExplainablePolicy explained) {
                explained.adopt(page, row.lastUsed());
            }
        }
    }

    private void write(Step.Kind kind, String page, boolean write) {
        Snapshot snapshot = new Snapshot(script.references());
        if (policy instanceof ExplainablePolicy explained) {
            explained.describe(snapshot, clock());
        }
        IntList cleaned =
                IntArrayList.toList(dirty.intStream().filter(each -> memory.holds(each) && !memory.modified(each)));
        steps.add(new Step(
                kind,
                time(),
                page,
                write,
                List.copyOf(evictions),
                Step.Pages.of(cleared, script.references()::label),
                Step.Pages.of(cleaned, script.references()::label),
                IntStream.range(0, frames.size())
                        .filter(frame -> frames.page(frame) != FrameAssignment.FREE && drawn.test(frame))
                        .mapToObj(frame -> snapshot.frame(frame, frames.page(frame), memory))
                        .toList(),
                snapshot.values()));
        evictions.clear();
        cleared = IntList.of();
        dirty = IntList.of();
    }

    private void restateLastStep() {
        Step before = steps.remove(steps.size() - 1);
        write(before.kind(), before.page(), before.write());
        Step after = steps.remove(steps.size() - 1);
        steps.add(new Step(
                before.kind(),
                before.time(),
                before.page(),
                before.write(),
                before.evictions(),
                before.cleared(),
                before.cleaned(),
                after.frames(),
                after.state()));
    }

    private boolean shown() {
        return position >= script.from();
    }

    /** The time as the user sees it: counted from 1, or going on from a frame table's times. */
    private long time() {
        if (history.isEmpty()) {
            return position + 1;
        }
        int last = (int) Math.min(position, history.size() - 1);
        return history.get(last).time() + position - last;
    }

    /** The time that the policy is given. A policy that looks ahead uses it as its position in the trace. */
    private long clock() {
        return history.isEmpty() || looksAhead ? now : time();
    }
}
