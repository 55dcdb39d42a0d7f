package pagetrace.targets;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;

/** Gives the agent's writer work of every kind, prints the writer's id in the kernel, and halts so that it does no more. */
public final class Halting {
    static final Map<String, int[]> KEPT = new TreeMap<>();

    private Halting() {}

    public static void main(String[] args) throws IOException, InterruptedException {
        Thread worker = new Thread(Halting::work, "wörker π");
        worker.start();
        worker.join();
        work();
        System.gc();
        work();
        Thread.sleep(500);
        try (DirectoryStream<Path> tasks = Files.newDirectoryStream(Path.of("/proc/self/task"))) {
            for (Path task : tasks) {
                try {
                    if (Files.readString(task.resolve("comm")).startsWith("pagetrace-write")) {
                        System.out.println(task.getFileName());
                    }
                } catch (IOException ended) {
                    // The JIT's threads come and go.
                }
            }
        }
        Runtime.getRuntime().halt(0);
    }

    private static void work() {
        for (int i = 0; i < 50_000; i++) {
            KEPT.put(Integer.toHexString(i * 40_503 % 20_000), new int[200]);
        }
    }
}
