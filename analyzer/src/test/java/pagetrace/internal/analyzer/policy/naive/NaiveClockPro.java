package pagetrace.internal.analyzer.policy.naive;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** CLOCK-Pro on one list of all entries, from the tail to the head, which each hand searches from the tail. */
final class NaiveClockPro {
    private static final class Entry {
        final int page;
        boolean hot;
        boolean resident = true;
        boolean referenced;
        boolean inTest;

        Entry(int page) {
            this.page = page;
        }
    }

    private final List<Entry> list = new ArrayList<>();
    private final List<Integer> victims = new ArrayList<>();
    private final int frames;
    private final int leastCold;
    private final int mostCold;
    private int coldShare;

    private NaiveClockPro(int frames) {
        this.frames = frames;
        leastCold = Math.min(frames, Math.max(2, frames / 100));
        mostCold = Math.max(leastCold, 99 * frames / 100);
        coldShare = leastCold;
    }

    static List<Integer> victims(int frames, List<Integer> pages) {
        NaiveClockPro model = new NaiveClockPro(frames);
        pages.forEach(model::reference);
        return model.victims;
    }

    private void reference(int page) {
        Optional<Entry> resident = oldest(entry -> entry.page == page && entry.resident);
        if (resident.isPresent()) {
            resident.get().referenced = true;
            return;
        }
        if (count(entry -> entry.resident) == frames) {
            runColdHand();
        }
        Entry entry = oldest(each -> each.page == page).orElseGet(() -> new Entry(page));
        entry.resident = true;
        if (victims.isEmpty() && count(each -> each.hot) < frames - coldShare) {
            entry.hot = true;
            toHead(entry);
            return;
        }
        usedWhileCold(entry);
        while (count(each -> !each.resident) > frames) {
            endTest(oldest(each -> each.inTest).orElseThrow());
        }
    }

    private void runColdHand() {
        while (true) {
            Optional<Entry> cold = oldest(entry -> entry.resident && !entry.hot);
            if (cold.isEmpty()) {
                runHotHand();
            } else if (cold.get().referenced) {
                cold.get().referenced = false;
                usedWhileCold(cold.get());
            } else {
                cold.get().resident = false;
                list.removeIf(entry -> !entry.resident && !entry.inTest);
                victims.add(cold.get().page);
                return;
            }
        }
    }

    private void usedWhileCold(Entry entry) {
        toHead(entry);
        entry.hot = entry.inTest;
        entry.inTest = !entry.hot;
        if (entry.hot) {
            coldShare = Math.min(mostCold, coldShare + 1);
            while (count(each -> each.hot) > frames - coldShare) {
                runHotHand();
            }
        }
    }

    /** One step: the oldest hot page stays hot only if it was used, and the tests up to the next hot page end. */
    private void runHotHand() {
        Entry entry = oldest(each -> each.hot).orElseThrow();
        entry.hot = entry.referenced;
        entry.referenced = false;
        toHead(entry);
        list.stream()
                .takeWhile(each -> !each.hot)
                .filter(each -> each.inTest)
                .toList()
                .forEach(this::endTest);
    }

    private void endTest(Entry entry) {
        entry.inTest = false;
        coldShare = Math.max(leastCold, coldShare - 1);
        if (!entry.resident) {
            list.remove(entry);
        }
    }

    private void toHead(Entry entry) {
        list.remove(entry);
        list.add(entry);
    }

    private Optional<Entry> oldest(Predicate<Entry> wanted) {
        return list.stream().filter(wanted).findFirst();
    }

    private long count(Predicate<Entry> wanted) {
        return list.stream().filter(wanted).count();
    }
}
