package pagetrace.internal.workloads;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/** An allocation-heavy program: binary trees are built and summed, and one in sixteen is kept for longer. */
final class Trees {
    private static final int KEPT = 64;

    private record Node(@Nullable Node left, @Nullable Node right, int value) {}

    private Trees() {}

    static String run(int trees, Random random) {
        List<Node> kept = new ArrayList<>(Collections.nCopies(KEPT, new Node(null, null, 0)));
        long checksum = 0;
        for (int i = 0; i < trees; i++) {
            Node tree = build(6 + random.nextInt(7), random.nextInt());
            checksum = 31 * checksum + sum(i % 16 == 0 ? kept.set(random.nextInt(KEPT), tree) : tree);
        }
        return trees + " trees, checksum " + checksum;
    }

    private static Node build(int depth, int value) {
        return depth == 0
                ? new Node(null, null, value)
                : new Node(build(depth - 1, 3 * value), build(depth - 1, 5 * value + 1), value);
    }

    private static long sum(@Nullable Node node) {
        return node == null ? 0 : node.value() + sum(node.left()) + sum(node.right());
    }
}
