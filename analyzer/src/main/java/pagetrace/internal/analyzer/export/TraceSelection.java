package pagetrace.internal.analyzer.export;

import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pagetrace.internal.analyzer.input.InputException;
import pagetrace.internal.analyzer.input.LoadedTrace;
import pagetrace.internal.analyzer.input.MissingFacts;
import pagetrace.internal.analyzer.input.RecordingInfo;
import pagetrace.internal.analyzer.input.TraceInfo;
import pagetrace.internal.trace.Ending;
import pagetrace.internal.trace.catalog.Catalog;
import pagetrace.internal.trace.header.Detail;
import pagetrace.internal.trace.header.Fact;
import pagetrace.internal.trace.header.Header;
import pagetrace.internal.trace.option.Globs;

/**
 * A part of a trace. The conditions apply in the order in which they stand here.
 *
 * @param from with {@code until}, a time since the trace's start
 * @param threads ids, or globs of names; empty for all
 * @param classes globs of the classes of the objects touched; empty for all
 */
public record TraceSelection(
        @Nullable Duration from,
        @Nullable Duration until,
        List<String> threads,
        List<String> classes,
        @Nullable Integer window,
        long skip,
        long limit) {
    public static final TraceSelection ALL =
            new TraceSelection(null, null, List.of(), List.of(), null, 0, Long.MAX_VALUE);

    /** The first flag given that only the agent's traces can serve. */
    public Optional<String> needsAgent() {
        return flags().stream()
                .map(flag -> flag.split(" ", 2)[0])
                .filter(flag -> flag.matches("--(from|until|thread|class)"))
                .findFirst();
    }

    /** A new trace, to be closed. */
    public LoadedTrace apply(LoadedTrace trace) throws InputException {
        if (window != null && !trace.info().knows(Fact.ADJACENT_PAGES)) {
            throw new InputException(
                    "--window needs every page, and " + MissingFacts.clause(trace.info(), Fact.ADJACENT_PAGES));
        }
        if (window != null && window < trace.info().window()) {
            throw new InputException(
                    "it was recorded with a window of " + trace.info().window()
                            + ", and what that left out cannot be put back; --window must be at least as wide");
        }
        SelectionCopier copier = new SelectionCopier(
                this, trace, requireNonNullElse(window, trace.info().window()));
        copier.copy();
        TraceInfo info =
                copier.numbering.info(trace.info().format(), trace.info().pageSize(), recording(trace.info(), copier));
        return new LoadedTrace(trace.name(), info, copier.kept, copier.attribution);
    }

    /** As the user would give them. */
    List<String> flags() {
        return Stream.of(
                        from == null ? "" : "--from " + from.toMillis() + "ms",
                        until == null ? "" : "--until " + until.toMillis() + "ms",
                        threads.isEmpty() ? "" : "--thread " + String.join(",", threads),
                        classes.isEmpty() ? "" : "--class " + String.join(",", classes),
                        window == null ? "" : "--window " + window,
                        skip == 0 ? "" : "--skip " + skip,
                        limit == Long.MAX_VALUE ? "" : "--limit " + limit)
                .filter(flag -> !flag.isEmpty())
                .toList();
    }

    boolean inTime(long micros) {
        return (from == null || micros >= from.toMillis() * 1_000)
                && (until == null || micros < until.toMillis() * 1_000);
    }

    boolean hasThread(long id, Catalog catalog) {
        return threads.isEmpty()
                || threads.stream()
                        .anyMatch(
                                glob -> glob.equals(Long.toString(id)) || Globs.matches(glob, catalog.threadName(id)));
    }

    BitSet origins(Catalog catalog) {
        BitSet chosen = new BitSet();
        for (int i = 0; i < catalog.origins().size(); i++) {
            String name = catalog.origins().get(i).objectClass();
            chosen.set(i, classes.stream().anyMatch(glob -> Globs.matches(glob, name)));
        }
        return chosen;
    }

    /** Without hits, the accesses behind a part of the records are not known, so each then stands for one. */
    private RecordingInfo recording(TraceInfo source, SelectionCopier part) {
        long references = part.numbering.references();
        long accesses = part.kept.hits() == null ? references : Math.max(references, part.accesses);
        RecordingInfo old = source.recording();
        String earlier = source.details().get(Detail.SELECTION);
        Header header = new Header(
                source.pageSize(),
                requireNonNullElse(window, old.header().window()),
                old.header().start(),
                source.details()
                        .with(
                                Detail.SELECTION,
                                (earlier == null ? "" : earlier + ", then ") + String.join(" ", flags())),
                old.header().facts());
        boolean whole = flags().stream().allMatch(flag -> flag.startsWith("--window"));
        Ending ending = old.ending();
        return new RecordingInfo(
                old.version(),
                header,
                old.catalog(),
                new Ending(ending.reason(), ending.detail(), whole ? ending.accesses() : accesses, ending.micros()),
                part.referencesByThread,
                0);
    }
}
