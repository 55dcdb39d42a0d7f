package pagetrace.internal.analyzer.explain;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.longs.LongList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import pagetrace.internal.analyzer.input.InputException;
import pagetrace.internal.analyzer.input.PageNumbering;
import pagetrace.internal.analyzer.store.IntColumn;
import pagetrace.internal.analyzer.store.Reference;
import pagetrace.internal.analyzer.store.References;

/**
 * What to replay, and which part of it to show.
 *
 * @param from the references before this position are replayed unseen
 * @param table what those references stand for, or null if they are the trace's own
 */
public record ExplanationInput(
        References references,
        long from,
        long until,
        @Nullable FrameTable table) {
    public static ExplanationInput slice(References references, long skip, long limit) {
        return new ExplanationInput(references, skip, skip + Math.min(limit, references.size() - skip), null);
    }

    /** The table's pages are loaded and used in the order of its times, and the references, if any, follow. */
    public static ExplanationInput after(FrameTable table, @Nullable References then, long limit)
            throws InputException {
        List<String> labels =
                new ArrayList<>(table.rows().stream().map(FrameTable.Row::page).toList());
        if (then == null) {
            labels.add("new");
        } else {
            IntStream.range(0, then.pages()).mapToObj(then::label).forEach(labels::add);
        }
        boolean numbered = labels.stream().allMatch(label -> label.matches("\\d+"));
        List<String> names = labels.stream().distinct().toList();
        Map<String, Long> ids = new HashMap<>();
        names.forEach(name -> ids.put(name, numbered ? Long.parseUnsignedLong(name) : ids.size()));

        References all = then == null ? new References() : new References(then.storage());
        PageNumbering numbering = new PageNumbering(all);
        for (FrameTable.Event event : table.history()) {
            numbering.add(
                    requireNonNull(ids.get(event.row().page())), event.row().modified());
        }
        long from = all.size();
        if (then == null) {
            numbering.add(requireNonNull(ids.get("new")), false);
        } else {
            append(then, ids, numbering);
        }
        if (!numbered) {
            numbering.name(names);
        }
        return new ExplanationInput(all, from, from + Math.min(limit, all.size() - from), table);
    }

    private static void append(References then, Map<String, Long> ids, PageNumbering numbering) throws InputException {
        IntColumn.Reader reader = then.column().reader();
        LongList ticks = then.ticks();
        int tick = 0;
        for (long position = 0; position <= then.size(); position++) {
            for (; tick < ticks.size() && ticks.getLong(tick) == position; tick++) {
                numbering.addTick();
            }
            if (position < then.size()) {
                int reference = reader.get(position);
                numbering.add(
                        requireNonNull(ids.get(then.label(Reference.page(reference)))), Reference.isWrite(reference));
            }
        }
    }
}
