package pagetrace.internal.agent;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pagetrace.internal.trace.catalog.Catalog;
import pagetrace.internal.trace.catalog.SampledObjectUpdates;
import pagetrace.targets.FullHeap;

/** The agent's threads share the program's heap. While that is full they print nothing, and afterwards they go on. */
@Tag("matrix")
class FullHeapIT {
    private static final Jvm.Exit SILENT = new Jvm.Exit(0, "collected\n", "");

    @TempDir
    Path temp;

    @Test
    @Tag("one-jdk")
    void theJvmsNotificationsOfCollectionsOutliveIt() throws Exception {
        Jvm jvm = jvm("-XX:-UsePerfData");

        assertThat(jvm.run()).isEqualTo(SILENT);
        assertThat(jvm.trace().requestedCollections()).isNotEmpty();
    }

    @Test
    void everySampledObjectIsFollowedToItsDeath() throws Exception {
        Jvm jvm = jvm("-XX:+UsePerfData");

        assertThat(jvm.run()).isEqualTo(SILENT);
        Recorded trace = jvm.trace();
        assertThat(trace.ending.complete()).isTrue();
        Catalog catalog = trace.catalog;
        Map<Integer, Long> lastAddresses = new HashMap<>();
        for (SampledObjectUpdates updates : catalog.objectUpdates()) {
            for (int change = 0; change < updates.size(); change++) {
                lastAddresses.put(updates.sample(change), updates.address(change));
            }
        }
        assertThat(lastAddresses).hasSameSizeAs(catalog.sampledObjects());
        lastAddresses.keySet().removeIf(sample -> !isLink(catalog, sample));
        assertThat(lastAddresses.values()).hasSizeGreaterThan(50).containsOnly(SampledObjectUpdates.GONE);
    }

    private static boolean isLink(Catalog catalog, int sample) {
        int allocation = catalog.sampledObjects().get(sample).allocation();
        return catalog.origins().get(allocation).site().method().equals("fill");
    }

    private Jvm jvm(String counters) throws Exception {
        return new Jvm(temp, "-XX:+UseSerialGC", counters, "-Xmx48m")
                .agent("quiet=true", Jvm.TARGETS_ONLY)
                .main(FullHeap.class);
    }
}
