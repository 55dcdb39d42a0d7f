package pagetrace.internal.agent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.assertj.core.api.SoftAssertions;
import pagetrace.internal.agent.Recorded.Rec;
import pagetrace.internal.trace.catalog.Origin;
import pagetrace.targets.Bulk;

/** Records {@link Bulk}, and compares each operation's records with what its thread's name states. */
final class BulkRuns {
    private static final String[] FIGURES = {"pages only read", "pages written", "records"};

    private BulkRuns() {}

    static Recorded record(Jvm jvm, String... args) throws Exception {
        return jvm.with("-XX:+UnlockExperimentalVMOptions", "-XX:+UseEpsilonGC", "-Xmx2g")
                .agent("begin=pagetrace.targets.Bulk::main")
                .main(Bulk.class, args)
                .record();
    }

    static void assertEveryOperationAsNamed(Jvm jvm, String rounds) throws Exception {
        Recorded trace = record(jvm.with("--add-opens=java.base/java.math=ALL-UNNAMED"), rounds);

        assertAsNamed(trace, 55);
        assertThat(trace.catalog.remarks()).isEmpty();
    }

    static void assertAsNamed(Recorded trace, int operations) throws IOException {
        Map<String, List<Rec>> byOperation = new TreeMap<>();
        for (Rec rec : trace.where(site -> true)) {
            String thread = trace.catalog.threadName(rec.thread());
            if (thread.matches("\\S+( [\\d.]+){2,3}")
                    && (rec.objectClass().endsWith("[]") || rec.objectClass().equals(Origin.OFF_HEAP))) {
                byOperation.computeIfAbsent(thread, unused -> new ArrayList<>()).add(rec);
            }
        }
        SoftAssertions.assertSoftly(softly -> byOperation.forEach((name, records) -> {
            long pages = records.stream().map(Rec::page).distinct().count();
            long written = records.stream()
                    .filter(Rec::write)
                    .map(Rec::page)
                    .distinct()
                    .count();
            double[] found = {(double) (pages - written), (double) written, records.size()};
            String[] stated = name.split(" ", -1);
            for (int i = 1; i < stated.length; i++) {
                softly.assertThat(found[i - 1])
                        .as("%s by %s", FIGURES[i - 1], name)
                        .isCloseTo(Bulk.PAGES * Double.parseDouble(stated[i]), within(25.0));
            }
        }));
        assertThat(byOperation.keySet()).hasSize(operations);
    }
}
