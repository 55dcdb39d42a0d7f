package pagetrace.internal.analyzer.policy.naive;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * W-TinyLFU on lists that are searched, with the sketch's counters in a map. Only the hash functions are the policy's.
 */
final class NaiveTinyLfu {
    private static final long[] HASHES = {
        0x9e3779b97f4a7c15L, 0xbf58476d1ce4e5b9L, 0x94d049bb133111ebL, 0xd6e8feb86659fd93L
    };

    private final List<Integer> window = new ArrayList<>();
    private final List<Integer> probation = new ArrayList<>();
    private final List<Integer> guarded = new ArrayList<>();
    private final List<Integer> victims = new ArrayList<>();
    private final List<Integer> byFirstUse;
    private final Map<List<Long>, Integer> counters = new HashMap<>();
    private final int frames;
    private final int windowFrames;
    private int counted;

    private NaiveTinyLfu(int frames, double windowShare, List<Integer> pages) {
        this.frames = frames;
        windowFrames = Math.max(1, (int) (windowShare * frames));
        byFirstUse = pages.stream().distinct().toList();
    }

    static List<Integer> victims(int frames, double windowShare, List<Integer> pages) {
        NaiveTinyLfu model = new NaiveTinyLfu(frames, windowShare, pages);
        pages.forEach(model::reference);
        return model.victims;
    }

    private void reference(Integer page) {
        count(page);
        if (probation.remove(page) || guarded.remove(page)) {
            guarded.add(page);
            if (guarded.size() > 4 * (frames - windowFrames) / 5) {
                probation.add(guarded.remove(0));
            }
            return;
        }
        window.remove(page);
        window.add(page);
        if (window.size() > windowFrames) {
            admit(window.remove(0));
        }
    }

    private void admit(Integer candidate) {
        List<Integer> rivals = probation.isEmpty() ? guarded : probation;
        if (probation.size() + guarded.size() < frames - windowFrames) {
            probation.add(candidate);
        } else if (!rivals.isEmpty() && estimate(candidate) > estimate(rivals.get(0))) {
            victims.add(rivals.remove(0));
            probation.add(candidate);
        } else {
            victims.add(candidate);
        }
    }

    private void count(Integer page) {
        if (estimate(page) == 15) {
            return;
        }
        cells(page).forEach(cell -> counters.merge(cell, 1, (old, one) -> Math.min(15, old + one)));
        if (++counted == 10 * frames) {
            counted /= 2;
            counters.replaceAll((cell, value) -> value / 2);
        }
    }

    private int estimate(Integer page) {
        return cells(page).stream()
                .mapToInt(cell -> counters.getOrDefault(cell, 0))
                .min()
                .orElseThrow();
    }

    /** A row has a power of two of counters: 64 or more, and four or more for each frame. */
    private List<List<Long>> cells(Integer page) {
        int bits = IntStream.iterate(6, more -> more + 1)
                .filter(each -> 1 << each >= 4 * frames)
                .findFirst()
                .orElseThrow();
        return IntStream.range(0, HASHES.length)
                .mapToObj(row -> {
                    long mixed = (byFirstUse.indexOf(page) + 1L) * HASHES[row];
                    return List.of((long) row, ((mixed ^ (mixed >>> 32)) * HASHES[0]) >>> (64 - bits));
                })
                .toList();
    }
}
