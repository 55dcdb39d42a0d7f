package pagetrace.internal.analyzer.cli.option;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import pagetrace.internal.analyzer.message.Failure;
import pagetrace.internal.analyzer.sharing.Allocation;
import pagetrace.internal.analyzer.sharing.Sharing;
import picocli.CommandLine.Option;

/** The options that run traces as processes. */
public final class SharingOptions {
    private static final int DEFAULT_REFERENCES = 10_000;

    @Option(
            names = "--processes",
            paramLabel = "HOW",
            split = ",",
            description = "Run the traces as processes in one memory: ${COMPLETION-CANDIDATES}.")
    List<Allocation> allocations = new ArrayList<>();

    @Option(
            names = "--quantum",
            paramLabel = "N",
            description = "References in a process's turn. Default: " + DEFAULT_REFERENCES + ".")
    @Nullable
    Integer quantum;

    @Option(
            names = "--partitions",
            paramLabel = "WEIGHT",
            split = ",",
            description = "The partitions' relative sizes, such as 1,3. Default: equal.")
    List<Integer> weights = new ArrayList<>();

    @Option(
            names = "--balance-tau",
            paramLabel = "N",
            description = "The window of the balanced set's working sets. Default: " + DEFAULT_REFERENCES + ".")
    @Nullable
    Long tau;

    public List<Sharing> sharings(int processes) {
        Failure.requireWith("--quantum", quantum != null, "--processes", !allocations.isEmpty());
        Failure.requireWith(
                "--partitions",
                !weights.isEmpty(),
                "--processes partitioned",
                allocations.contains(Allocation.PARTITIONED));
        Failure.requireWith(
                "--balance-tau", tau != null, "--processes balanced", allocations.contains(Allocation.BALANCED));
        Failure.requireWith("--processes", !allocations.isEmpty(), "two or more traces", processes > 1);
        if (!weights.isEmpty() && weights.size() != processes) {
            throw Failure.usage("--partitions needs a weight for each of the " + processes + " traces");
        }
        int turn = quantum == null ? DEFAULT_REFERENCES : quantum;
        long window = tau == null ? DEFAULT_REFERENCES : tau;
        Failure.requireAtLeast("--quantum", turn, 1);
        Failure.requireAtLeast("--balance-tau", window, 1);
        weights.forEach(weight -> Failure.requireAtLeast("--partitions", weight, 1));
        List<Integer> shares = weights.isEmpty() ? Collections.nCopies(processes, 1) : List.copyOf(weights);
        return allocations.stream()
                .distinct()
                .map(allocation -> new Sharing(allocation, turn, window, shares))
                .toList();
    }
}
